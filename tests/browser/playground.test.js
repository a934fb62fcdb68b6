// Using the playground: editing, clicking, pointing, stepping and opening files.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  assertAccessible,
  assertAtTheEnd,
  assertFollows,
  downloaded,
  drop,
  editor,
  finish,
  fromRepository,
  LONG_PROGRAM,
  linkTo,
  playground,
  press,
  settled,
  typeInto,
} from "./browser.js";

after(finish);

const DANGLING = { grammar: "S -> if c then S | if c then S else S | x", program: "if c then if c then x else x" };

test("it opens on a grammar with its sets and verdict, and the answer follows typing", async (t) => {
  const page = await playground(t);
  assert.match(await page.textContent(".verdict"), /is LL\(1\)/);
  await page.locator(".badges .yes", { hasText: "LALR(1)" }).waitFor();
  assert.equal(await page.locator(".read-nonterminal").first().textContent(), "E");

  await typeInto(page, "Grammar", "S ");
  await press(page, "Type → in Grammar");
  await page.keyboard.type(" a S | a | ");
  await press(page, "Type ε in Grammar");
  assert.equal(await editor(page, "Grammar").textContent(), "S → a S | a | ε");
  assert.match(await page.textContent(".verdict"), /not LL\(1\)/);
  assert.deepEqual(await page.locator(".cm-lintRange-warning").allTextContents(), ["a S", "a"]);
});

test("a member of a set says why, by keyboard alone", async (t) => {
  const page = await playground(t);
  await page.locator(".sets .scroll").first().focus();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.locator(".explanation", { hasText: ") ∈ FOLLOW(E')" }).waitFor();
  await page.keyboard.press("Escape");
  assert.equal(await page.evaluate(() => document.activeElement.dataset.why), "FOLLOW(E') )");
});

test("a message leads to its view, and Back returns from it with the newest text", async (t) => {
  const page = await playground(t);
  await typeInto(page, "Grammar", "S -> a | a b");
  await press(page, "the Conflicts view");
  assert.match(await page.textContent(".card h3"), /common prefix/);
  await editor(page, "Grammar").press("End");
  await page.keyboard.type(" later");
  await page.goBack();
  await page.locator(".sets", { hasText: "later" }).waitFor();

  // The example's program has gone with its grammar.
  await press(page, "Program");
  assert.equal(await downloaded(page, "Save Program"), "");
});

test("a link that is pasted into an open page replaces the work", async (t) => {
  const page = await playground(t);
  await page.goto(linkTo({ texts: { grammar: "S -> pasted" } }));
  await page.locator(".sets", { hasText: "pasted" }).waitFor();
});

test("a flag that a message suggests is a button", async (t) => {
  const page = await playground(t, { texts: { grammar: "S -> ab | ba" } });
  const flag = await page.locator("[data-flag]").first().textContent();
  await press(page, flag);
  assert.equal(await page.getByLabel("Flags").inputValue(), flag);
  assert.ok((await page.textContent(".commands .command")).endsWith(flag));
});

test("one cure, every cure and a transformation are applied by a button, and undone by another", async (t) => {
  const grammar = "S -> if E then S | if E then S else S | x\nE -> E + E | id";
  const page = await playground(t, { view: "conflicts", texts: { grammar }, options: { "conflicts.require": "lalr" } });
  const apply = async (name) => {
    await press(page, name);
    await page.locator(".toast", { hasText: "has been changed" }).waitFor();
    await settled(page);
  };
  await apply("Apply cure 2");
  assert.deepEqual(
    (await page.locator(".card h3").allTextContents()).map((it) => it.split(":")[0]),
    ["1. A dangling else"],
  );
  await press(page, "Undo");
  assert.equal(await downloaded(page, "Save Grammar"), grammar);
  await apply("Apply every cure for LALR(1)");
  assert.match(await page.textContent(".verdict"), /is LALR\(1\)/);

  await typeInto(page, "Grammar", "E -> E + id | id");
  await press(page, "Transform");
  await apply("Use this grammar");
  await press(page, "Sets");
  assert.match(await page.textContent(".verdict"), /is LL\(1\)/);
});

test("pointing at a node, a production or a token lights it in the other panes", async (t) => {
  const texts = { grammar: "%token id [a-zé]+\nS → S + T | T\nT → id", program: "é + last" };
  const page = await playground(t, { view: "program", texts });
  const lit = async (text) => (await page.locator(`[data-text=${text}] .cm-lit`).allTextContents()).join("");

  await page.locator(".tree .inner").first().hover();
  assert.deepEqual([await lit("grammar"), await lit("program")], ["S + T", "é + last"]);
  await editor(page, "Grammar")
    .getByText("T → id")
    .hover({ position: { x: 48, y: 10 } });
  assert.deepEqual(await page.locator(".tree .lit").allTextContents(), ["T", "T"]);
  await editor(page, "Program")
    .locator(".cm-line")
    .hover({ position: { x: 55, y: 10 } });
  assert.deepEqual(await page.locator(".tree .lit").allTextContents(), ["id (last)"]);

  await press(page, "Tokens");
  await page.locator("tr[data-program]").last().hover();
  assert.equal(await lit("program"), "last");
});

test("the scanner and both parsers step to the end of 200 lines, and the tree follows", async (t) => {
  const texts = { grammar: fromRepository("grammar/pl0.bnf"), program: LONG_PROGRAM };
  const page = await playground(t, { view: "stepper", texts });
  await press(page, "Last step");
  assert.deepEqual((await page.locator(".chip").allTextContents()).slice(-3), ["lastident", "end", "."]);

  for (const machine of ["Top-down", "Bottom-up"]) {
    await press(page, machine);
    await page.getByLabel("Step", { exact: true }).fill("5000");
    await assertFollows(page);
    await press(page, "Last step");
    await assertAtTheEnd(page);
    await press(page, "Back");
    assert.notEqual(await page.textContent(".action"), "accept");
  }
});

test("the choice at a conflict decides the tree, and a reload keeps it", async (t) => {
  const page = await playground(t, { view: "stepper", texts: DANGLING, options: { "stepper.machine": "up" } });
  const depthOf = (label) =>
    page
      .locator(".leaf rect")
      .evaluateAll(
        (all, text) => Number(all.find((it) => it.nextSibling.textContent === text).getAttribute("y")),
        label,
      );
  await press(page, "Last step");
  assert.ok((await depthOf("else")) > (await depthOf("if")));

  for (const name of ["First step", "Next conflict", "reduce S → if c then S", "Last step"]) await press(page, name);
  await page.reload();
  await settled(page);
  await assertAtTheEnd(page);
  assert.equal(await depthOf("else"), await depthOf("if"));
});

test("an answer is marked in place, and another question clears it", async (t) => {
  const page = await playground(t, { view: "practice" });
  assert.match(await page.textContent(".card pre"), /^S → id = L/);
  await typeInto(page, "Your answers", "FIRST(S) = {id}\nFIRST(F) = {id}");
  assert.equal(await page.locator(".line-mark").count(), 0);
  await press(page, "Mark my answer");
  assert.deepEqual(await page.locator(".line-mark").allTextContents(), ["✓ right", "✗ wrong"]);
  assert.match(await page.textContent(".answer"), /\[ is missing/);

  await press(page, "Another question");
  assert.equal(await page.locator(".line-mark, .verdict").count(), 0);
  await page.getByLabel("Seed").fill("1");
  await settled(page);
  assert.equal(await downloaded(page, "Save Your answers"), "FIRST(S) = {id}\nFIRST(F) = {id}");
});

test("the rows that were out of sight while keys came are right once they stop", async (t) => {
  const grammar = fromRepository("grammar/pebble.bnf");
  const work = (text) => ({ view: "tables", texts: { grammar: text }, options: { "tables.parser": "lalr" } });
  const page = await playground(t, work(grammar));
  await editor(page, "Grammar").press("Control+End");
  for (const key of " | x y")
    await editor(page, "Grammar")
      .press(key)
      .then(() => settled(page));
  await page.locator(".is-stale").first().waitFor({ state: "detached" });

  const fresh = await playground(t, work(`${grammar} | x y`));
  assert.deepEqual(
    await page.locator(".answer tr").allTextContents(),
    await fresh.locator(".answer tr").allTextContents(),
  );
  await page.locator(".grid [data-reduces]").last().click();
  assert.match(await page.textContent(".explanation"), /^Reduce by \S+ → /);
});

test("dropped files go to their editors, in any encoding", async (t) => {
  const page = await playground(t);
  await drop(page, ".answer", [
    ["sum.y", "%token NUM\n%%\nsum: sum '+' NUM | NUM;\n"],
    ["sum.l", "%%\n[0-9]+ return NUM;\n\"+\" return '+';\n"],
  ]);
  await press(page, "Program");
  await drop(page, "[data-text=program] .cm-content", [["input", [...Buffer.from("\ufeff12+3", "utf16le")]]]);
  assert.deepEqual(await page.locator(".leaf").allTextContents(), ["NUM (12)", "+", "NUM (3)"]);

  // A program may look like a grammar, but a file with a grammar's extension comes first.
  await drop(page, ".answer", [
    ["notes.txt", "x : y"],
    ["pair.bnf", 'S -> x ":" y'],
  ]);
  assert.deepEqual(await page.locator(".leaf").allTextContents(), ["x", ":", "y"]);

  await drop(page, ".answer", [["nfa.txt", "start p\r\naccept q\r\np a q\r\n"]]);
  assert.match(await page.textContent(".answer"), /Minimal DFA: 2 states/);
  await drop(page, ".answer", [["huge.txt", "S -> a\n".repeat(300_000)]]);
  assert.match(await page.textContent(".toast"), /larger than 2 MB/);
});

for (const name of ["features.y", "features.mly", "Features.g4"]) {
  test(`the text of ${name} can be pasted, with no name to tell its notation`, async (t) => {
    const page = await playground(t);
    await typeInto(page, "Grammar", fromRepository(`tests/files/${name}`));
    const pasted = await page.textContent(".sets");
    await drop(page, ".answer", [[name, fromRepository(`tests/files/${name}`)]]);
    assert.equal(await page.textContent(".sets"), pasted);
  });
}

for (const [width, colorScheme] of [
  [360, "light"],
  [820, "dark"],
  [1400, "light"],
  [1400, "dark"],
]) {
  test(`every view is accessible at ${width} pixels, in ${colorScheme} colours`, async (t) => {
    const work = { texts: { ...DANGLING, automaton: "(a|b)*abb" }, options: { "stepper.machine": "both" } };
    const page = await playground(t, work, { viewport: { width, height: 800 }, colorScheme });
    await page.locator("[data-why]").first().click();
    await page.locator(".explanation h3").waitFor();
    await assertAccessible(page, "an explanation");
    for (const title of await page.locator("nav button").allTextContents()) {
      await press(page, title);
      await assertAccessible(page, title);
    }
  });
}

test("a pasted text gets a button for each reading, and is coloured as it was read", async (t) => {
  const page = await playground(t);
  await typeInto(page, "Grammar", "Question 2\n\nS -> aSb | e\n\nShow your working in full.");
  assert.equal(await page.locator(".sets").count(), 0);
  assert.equal(await page.locator(".choice").count(), 2);
  await assertAccessible(page, "a question");

  await press(page, "--epsilon e");
  await page.locator(".sets").waitFor();
  await page.locator(".read-empty").waitFor();
  const read = (role) => page.locator(`.read-${role}`).allTextContents();
  assert.deepEqual(await read("terminal"), ["a", "b"]);
  assert.deepEqual(await read("nonterminal"), ["S", "S"]);
  assert.deepEqual(await read("empty"), ["e"]);
  assert.deepEqual(await read("left-out"), ["Question 2", "Show your working in full."]);
  await assertAccessible(page, "a reading");
});
