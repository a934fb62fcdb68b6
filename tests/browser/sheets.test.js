// A teacher's worksheet: its keys stay with the teacher, and each sheet has answers of its own.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { inflateSync } from "node:zlib";
import { assertAccessible, downloaded, drop, finish, open, playground, press, settled, typeInto } from "./browser.js";

after(finish);

const SHEET =
  "Question 1 [sets]\nS -> a S | b\nAnswer:\nFIRST(S) = {a, b}\n\nQuestion 2 [regex]\nEnd in b.\nKey: (a|b)*b\n";
const PLAIN = "S -> a S | b\nFIRST(S) = {a, b}\n";
const KEYS = /\(a\|b\)\*b|\{a, b\}/;
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

function teacher(t, worksheet, answers) {
  return playground(
    t,
    { view: "practice", texts: { worksheet, answers }, options: { "practice.kind": "own" } },
    CLIPBOARD,
  );
}

async function shared(page, name) {
  await press(page, name);
  await page.locator(".toast", { hasText: "copied" }).waitFor();
  await press(page, "Close the message");
  return page.evaluate(() => navigator.clipboard.readText());
}

function contentsOf(url) {
  return inflateSync(Buffer.from(url.split("#v1:")[1], "base64url")).toString();
}

for (const [name, sheet] of Object.entries({ "with headings": SHEET, plain: PLAIN })) {
  test(`no link holds the keys of a sheet (${name}), or the answers that were tried on it`, async (t) => {
    const page = await teacher(t, sheet, "Question 1\nFIRST(S) = {a, b}");
    await press(page, "Mark my answer");
    assert.match(await page.textContent(".actions .verdict"), /^1 of/);
    for (const button of ["Share", "Link for students"])
      assert.doesNotMatch(contentsOf(await shared(page, button)), KEYS);

    await page.getByLabel("Topic").selectOption("regex");
    await settled(page);
    await press(page, "Sets");
    assert.doesNotMatch(contentsOf(await shared(page, "Share")), KEYS);
    await page.waitForTimeout(600);
    assert.doesNotMatch(contentsOf(page.url()), KEYS);

    // The teacher still has both.
    await page.reload();
    await press(page, "Practice");
    await page.getByLabel("Topic").selectOption("own");
    await settled(page);
    assert.equal(await downloaded(page, "Save Worksheet"), sheet);
    assert.match(await downloaded(page, "Save Your answers"), KEYS);
  });

  test(`the students' copy (${name}) says how an answer was read, and no more`, async (t) => {
    const page = await teacher(t, sheet);
    const file = await downloaded(page, "File for students");
    assert.doesNotMatch(file, KEYS);

    const byLink = await open(t, await shared(page, "Link for students"));
    const byFile = await playground(t);
    await drop(byFile, ".answer", [["week.txt", file]]);
    for (const student of [byLink, byFile]) {
      await settled(student);
      await typeInto(student, "Your answers", "Question 1\nFirst(S): a");
      const shown = await student.textContent(".answer");
      assert.match(shown, /was read as\s*FIRST\(S\) = \{a\}/);
      assert.doesNotMatch(shown, KEYS);
      assert.equal(await student.locator(".verdict, .line-mark").count(), 0);
    }
    await assertAccessible(byLink, "a students' copy");
  });
}

test("a key is marked only on request, and a sheet with no key is no error", async (t) => {
  const page = await teacher(t, SHEET);
  assert.equal(await page.locator(".verdict").count(), 0);
  await press(page, "Use the answers on the sheet");
  assert.match(await page.textContent(".actions .verdict"), /^11 of 11/);

  const keyless = await teacher(t, "Question 1 [regex]\nEnd in b.\n", "(a|b)*bb");
  assert.match(await keyless.textContent(".answer"), /was read as/);
});

test("a drawn question and each worksheet keep their own answers", async (t) => {
  const page = await playground(t, { view: "practice" });
  await typeInto(page, "Your answers", "half done");
  for (const [sheet, answer] of [
    [SHEET, "for the first"],
    [PLAIN, "for the second"],
  ]) {
    await drop(page, ".answer", [[`${answer}.txt`, sheet]]);
    assert.doesNotMatch(await downloaded(page, "Save Your answers"), /half done|for the/);
    await typeInto(page, "Your answers", answer);
  }

  await drop(page, ".answer", [["again.txt", SHEET]]);
  assert.equal(await downloaded(page, "Save Your answers"), "for the first");
  await page.getByLabel("Topic").selectOption("sets");
  await settled(page);
  assert.equal(await downloaded(page, "Save Your answers"), "half done");
});

test("a sheet that is pasted into the wrong editor stays out of links", async (t) => {
  const page = await playground(t, null, CLIPBOARD);
  await typeInto(page, "Grammar", SHEET);
  await press(page, "Practice");
  await typeInto(page, "Your answers", SHEET);
  await press(page, "Another question");
  assert.doesNotMatch(contentsOf(await shared(page, "Share")), KEYS);
});

test("answers that were saved open as answers", async (t) => {
  const page = await teacher(t, SHEET);
  const answers = "Question 1 [sets]\nFIRST(S) = {a}\n";
  await drop(page, ".answer", [["answers (1).txt", answers]]);
  assert.equal(await downloaded(page, "Save Your answers"), answers);
  assert.equal(await downloaded(page, "Save Worksheet"), SHEET);
});
