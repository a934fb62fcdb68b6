// The report page in headless Chromium. FRONTEND names the binary, and Chromium is found on PATH.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "report-"));
const executablePath = process.env.PATH.split(delimiter).map((path) => join(path, "chromium")).find(existsSync);
const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const write = (name, text) => writeFileSync(join(folder, name), text);

/** Opens a page, and fails the test `t` if it logs an error or asks the network for anything. */
async function open(t, name, options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(pathToFileURL(join(folder, name)).href);
  return page;
}

function report(t, grammar, program, options) {
  write("program", program);
  execFileSync(process.env.FRONTEND, ["report", grammar, "program", "-o", "page.html"], { cwd: folder, stdio: "pipe" });
  return open(t, "page.html", options);
}

test("a member of a set and a cell of a table explain themselves", async (t) => {
  const page = await report(t, "calc", "read a");
  await page.locator("#sets tr", { hasText: "factor_tail" }).first().getByRole("button", { name: ")", exact: true }).click();
  assert.match(await page.textContent("#explanation"), /FOLLOW\(factor_tail\).*factor → \( expr \)/s);
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#explanation"));
  await page.locator("#top-down-table button").first().press("Enter");
  assert.match(await page.textContent("#explanation"), /program → stmt_list/);
});

test("both parsers step by button and by key, and grow the same tree", async (t) => {
  const page = await report(t, "calc", "write 1 + 2");
  const stepper = page.locator("#parse-stepper");
  const unseen = () => stepper.locator(".unseen").count();
  assert.ok((await unseen()) > 10);
  await stepper.getByText("Next").click();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowLeft");
  assert.match(await stepper.locator("output").textContent(), /^3 of /);
  await stepper.getByLabel("Last step").click();
  assert.equal(await unseen(), 0);
  assert.deepEqual(await stepper.locator(".action").allTextContents(), ["accept", "accept"]);
});

test("the scanner lights its state and shows a back-up", async (t) => {
  write("dots.bnf", 'S -> "." "." x | "..."');
  const page = await report(t, "dots.bnf", "..x");
  const stepper = page.locator("#scan-stepper");
  await stepper.getByText("Next").click();
  assert.equal(await stepper.locator("[data-node].lit").count(), 1);
  await stepper.getByText("Next").click();
  assert.deepEqual(await stepper.locator(".given-back").allTextContents(), ["."]);
});

test("a grammar's own text stays text", async (t) => {
  const terminals = ["</script>", '"', "\\", "|", "%", "_", "{", "<!--", "{data}"];
  write("marks.bnf", `S -> ${terminals.map((text) => JSON.stringify(text)).join(" ")}`);
  const page = await report(t, "marks.bnf", terminals.join(" "));
  assert.deepEqual(await page.locator("#parse-stepper .input").first().locator("span").allTextContents(), [...terminals, "$"]);
});

test("it fits a phone, and follows the dark scheme", async (t) => {
  const page = await report(t, "calc", "read a", { viewport: { width: 375, height: 700 } });
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  const ink = () => page.evaluate(() => getComputedStyle(document.body).color);
  const light = await ink();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await ink(), light);
});

test("an open page follows its grammar", { timeout: 30_000 }, async (t) => {
  write("watched.bnf", "S -> before");
  const watcher = spawn(process.env.FRONTEND, ["report", "watched.bnf", "-o", "watched.html", "--watch"], { cwd: folder });
  t.after(() => watcher.kill());
  while (!existsSync(join(folder, "watched.html"))) await sleep(50, null, { signal: t.signal });
  const page = await open(t, "watched.html");
  assert.match(await page.textContent("#sets"), /before/);
  write("watched.bnf", "S -> afterwards");
  await page.locator("#sets", { hasText: "afterwards" }).waitFor();
});
