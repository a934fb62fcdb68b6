// The page that `frontend report` writes.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  assertAccessible,
  assertAtTheEnd,
  binary,
  finish,
  folder,
  LONG_PROGRAM,
  open,
  press,
  shell,
  write,
} from "./browser.js";

after(finish);

function report(t, grammar, program, options) {
  write("program", program);
  assert.equal(shell(`frontend report ${grammar} program -o page.html`).status, 0);
  return open(t, pathToFileURL(join(folder, "page.html")).href, options);
}

test("a member of a set, a cell of a table and a state explain themselves", async (t) => {
  const page = await report(t, "calc", "read a");
  await page.locator('button[data-why="FOLLOW(factor_tail) )"]').click();
  assert.match(await page.textContent(".explanation"), /FOLLOW\(factor_tail\).*factor → \( expr \)/s);
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden(".explanation"));

  await press(page, "Tables");
  await page.locator(".grid button:visible").first().press("Enter");
  assert.match(await page.textContent(".explanation"), /program → stmt_list/);
  await press(page, "SLR(1)");
  await page.locator('button[data-state="2"]').first().click();
  assert.match(await page.textContent(".explanation"), /State 2 of the SLR\(1\) automaton/);
});

test("both parsers step by button and by key, to the end of a long program", async (t) => {
  const page = await report(t, "pl0", LONG_PROGRAM);
  for (const name of ["Stepper", "Side by side", "Next"]) await press(page, name);
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  assert.match(await page.textContent(".counter:visible"), /^3 of /);
  await press(page, "Last step");
  await assertAtTheEnd(page);
});

test("the reader chooses at a conflict", async (t) => {
  write("sums.bnf", "E -> E + E | x");
  const page = await report(t, "sums.bnf", "x + x + x");
  for (const name of ["Stepper", "Bottom-up", "Next conflict", "reduce E → E + E"]) await press(page, name);
  assert.deepEqual(await page.locator(".strip:visible").first().locator(".chip").allTextContents(), ["0", "E1"]);
});

test("the scanner lights its state and shows a back-up", async (t) => {
  write("dots.bnf", 'S -> "." "." x | "..."');
  const page = await report(t, "dots.bnf", "..x");
  for (const name of ["Stepper", "Next", "Next"]) await press(page, name);
  assert.equal(await page.locator(".stepper [data-node].current").count(), 1);
  assert.equal(await page.textContent(".given-back"), ".");
});

test("pointing at a leaf lights its token", async (t) => {
  const page = await report(t, "calc", "// é\nread first");
  await press(page, "Program");
  await page.locator(".leaf", { hasText: "first" }).hover();
  assert.equal(await page.textContent("[data-text=program] mark"), "first");
});

test("a grammar's own text stays text", async (t) => {
  const terminals = ["</script>", '"', "\\", "|", "%", "_", "{", "<!--", "{script}", "&amp;"];
  write("marks.bnf", `S -> ${terminals.map((text) => JSON.stringify(text)).join(" ")}`);
  const page = await report(t, "marks.bnf", terminals.join(" "));
  assert.equal(await page.textContent("[data-text=program] pre"), terminals.join(" "));
  await press(page, "Program");
  const leaves = await page.locator(".leaf").allTextContents();
  assert.ok(leaves[0] === "</script>" && leaves.length > 5, String(leaves));
});

for (const [width, colorScheme] of [
  [375, "dark"],
  [1400, "light"],
]) {
  test(`every view is accessible at ${width} pixels, in ${colorScheme} colours`, async (t) => {
    const page = await report(t, "calc-lr", "read a", { viewport: { width, height: 800 }, colorScheme });
    for (const tab of await page.locator("nav button").all()) {
      await tab.click();
      await assertAccessible(page, await tab.textContent());
    }
  });
}

test("an open page follows its grammar", { timeout: 30_000 }, async (t) => {
  write("watched.bnf", "S -> before");
  const watcher = spawn(binary, ["report", "watched.bnf", "-o", "watched.html", "--watch"], { cwd: folder });
  t.after(() => watcher.kill());
  while (!existsSync(join(folder, "watched.html"))) await sleep(50, null, { signal: t.signal });
  const page = await open(t, pathToFileURL(join(folder, "watched.html")).href);
  await press(page, "Tables");
  assert.match(await page.textContent(".grid:visible"), /before/);
  write("watched.bnf", "S -> afterwards");
  await page.locator(".grid:visible", { hasText: "afterwards" }).waitFor();
});
