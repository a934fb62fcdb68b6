// Each kind of question has a form. It can earn full marks, and whatever is put in it has a settled mark.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  assertAccessible,
  downloaded,
  editor,
  finish,
  isFirefox,
  PHONE,
  playground,
  press,
  settled,
  shell,
  typeInto,
  write,
} from "./browser.js";
import { Student } from "./filling.js";

after(finish);

const IN_FORMS = `sets ll1-table class closure lr-items lr-table trace derivation tree handle ambiguity member tokens
  dfa nfa subsets minimise`.split(/\s+/);
const TYPED = ["regex", "grammar", "transform"];

/** Its terminals are all signs that some notation uses for itself. */
const SIGNS = `S -> "[" L "]" | "{" S "}" | "|" A | "-" "=" A\nL -> S R\nR -> "," S R | ε\nA -> "/" | "*" | ":" | "." | "#"`;

function drawn(t, kind, level, seed, options) {
  const settings = { "practice.kind": kind, "practice.level": level, "practice.seed": String(seed) };
  return playground(t, { view: "practice", options: settings }, options);
}

function quiz(flags) {
  return JSON.parse(shell(`frontend quiz ${flags} --answers --format json`).stdout).questions;
}

for (const [device, options, seed] of [
  ["laptop", {}, 3],
  ["phone", PHONE, 4],
]) {
  const skip = isFirefox && options.hasTouch && "Firefox's driver has no finger";
  test(`every kind of question can be answered in full by pressing buttons, on a ${device}`, { skip }, async (t) => {
    const page = await drawn(t, "sets", "easy", seed, options);
    for (const kind of [...IN_FORMS, ...TYPED]) {
      await page.getByLabel("Topic").selectOption(kind);
      await settled(page);
      const [question] = quiz(`--kind ${kind} --seed ${seed}`);
      await new Student(page, page.locator(".card"), options.hasTouch).answer(question);
      await press(page, "Mark my answer");
      assert.match(await page.textContent(".actions .verdict"), /^(\d+) of \1 points\./, kind);
      await assertAccessible(page, kind);
    }
  });
}

/** In the page: presses so many of the forms' buttons, and of the words that they offer. */
async function pressAtRandom([count, seed]) {
  const random = (bound) => {
    seed = (Math.imul(seed, 1_103_515_245) + 12_345) >>> 0;
    return (seed >>> 8) % bound;
  };
  for (const card of document.querySelectorAll(".card")) {
    for (let presses = 0; presses < count; presses++) {
      const offered = document.querySelectorAll(".palette:not([hidden]) .offered button");
      const own = card.querySelectorAll(".form :is(button, .field input)");
      const isWanted = ({ textContent }) => !/JFLAP|Clear|Tidy|Undo|Take back|×|Delete/.test(textContent);
      const targets = [...(offered.length > 0 && random(4) > 0 ? offered : own)].filter(isWanted);
      targets[random(targets.length)]?.click();
    }
    card.querySelector("h3").click();
  }
}

async function assertAllInForms(page) {
  const shownAsText = page.locator(".typed textarea, .drawing .notice:visible");
  assert.deepEqual(await shownAsText.evaluateAll((all) => all.map((it) => it.value ?? it.textContent)), []);
}

/** Presses at random, and requires that the binary settles each mark, and that the forms show their own text again. */
async function assertSettled(t, sheet, seed) {
  const page = await playground(t, {
    view: "practice",
    texts: { worksheet: sheet },
    options: { "practice.kind": "own" },
  });
  await page.evaluate(pressAtRandom, [8 + 12 * seed, seed]);
  await settled(page);
  write("sheet.txt", sheet);
  write("mine.txt", await downloaded(page, "Save my answers"));
  const graded = JSON.parse(shell("frontend grade sheet.txt mine.txt --format json").stdout);
  assert.ok(graded.settled, shell("frontend grade sheet.txt mine.txt | grep -A2 ^Doubt").stdout);
  assert.ok(shell("grep -c 'from a form' mine.txt").stdout > (await page.locator(".card").count()) / 2);

  await page.reload();
  await settled(page);
  await assertAllInForms(page);
}

for (const [seed, level] of ["easy", "medium", "hard", "hard"].entries()) {
  test(`whatever is pressed in the forms has a settled mark (${level}, ${seed})`, async (t) => {
    await assertSettled(
      t,
      shell(`frontend quiz --kind ${IN_FORMS} --level ${level} --seed ${seed} --answers`).stdout,
      seed,
    );
  });
}

test("that holds for a grammar whose terminals are the notations' own signs, and its keys fit the forms", async (t) => {
  const input = 'input: [ "|" / , { - = # } ]';
  const kinds = ["sets", "ll1-table", "class", "lr-items", "lr-items\nparser: lalr", "lr-table\nparser: slr"];
  kinds.push(
    ...["trace\nparser: ll1", "trace\nparser: slr", "derivation", "tree", "handle"].map((it) => `${it}\n${input}`),
  );
  const sheet = kinds.map((kind, at) => `Question ${at + 1} [${kind.replace(/^\S+/, "$&]")}\n${SIGNS}\n`).join("\n");
  for (const seed of [1, 2, 3]) await assertSettled(t, sheet, seed);

  const answers = quiz("sheet.txt")
    .map(({ question, answer }) => `${question}\n${answer}\n`)
    .join("\n");
  const page = await playground(t, {
    view: "practice",
    texts: { worksheet: sheet, answers },
    options: { "practice.kind": "own" },
  });
  await assertAllInForms(page);
});

test("marks appear on the cells when they are asked for, and go at the next change", async (t) => {
  const worksheet = "Question 1 [ll1-table]\nS -> a S | b\n";
  const page = await playground(t, { view: "practice", texts: { worksheet }, options: { "practice.kind": "own" } });
  const marks = () => page.$$eval(".ruled tbody td", (cells) => cells.map(({ dataset }) => dataset.mark ?? ""));
  await editor(page, "row S, a").fill("S->aS");
  await editor(page, "row S, b").fill("S -> a S");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.deepEqual(await marks(), ["", "", ""]);
  await press(page, "Mark my answer");
  assert.deepEqual(await marks(), ["right", "wrong", ""]);

  await editor(page, "Your answers").press("End");
  await page.keyboard.type(" ");
  await settled(page);
  assert.deepEqual(await marks(), ["", "", ""]);
  assert.equal(await page.locator(".verdict, .line-mark").count(), 0);
});

test("a cell refuses what is not its own, and a form never writes over an answer that was typed", async (t) => {
  const page = await drawn(t, "lr-table", "easy", 3);
  await editor(page, "row 0, id").fill("s7");
  assert.equal(await page.locator(".ruled tbody tr").count(), 8);
  await editor(page, "row 0, id").fill("seven");
  await page.keyboard.press("Tab");
  assert.equal(await editor(page, "row 0, id").inputValue(), "s7");

  await new Student(page, page.locator(".card"), false).touch(editor(page, "row 0, id"));
  await press(page, "r2");
  assert.equal(await editor(page, "row 0, id").inputValue(), "r2");

  await typeInto(page, "Your answers", "state 0: shift 3");
  assert.equal(await editor(page, "Answer to question 1").inputValue(), "state 0: shift 3");
  await press(page, "Start again in the form");
  assert.equal(await editor(page, "row 0, id").inputValue(), "");
  await press(page, "Undo");
  assert.equal(await editor(page, "Answer to question 1").inputValue(), "state 0: shift 3");
});
