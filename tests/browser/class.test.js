// A week's homework with nothing installed: the teacher sets it, students answer it, and the teacher saves the gradebook.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { inflateSync } from "node:zlib";
import {
  assertAccessible,
  downloaded,
  drop,
  editor,
  finish,
  folder,
  linkTo,
  PHONE,
  playground,
  press,
  savedBy,
  settled,
  shell,
  write,
} from "./browser.js";
import { Student } from "./filling.js";

after(finish);

const SHEET = `# Week 5

Question 1 [sets]
S -> a S | b
Answer:
FIRST(S) =

Question 2 [dfa]
Strings of a's and b's that end in b.
alphabet: a, b
Key: (a|b)*b

Question 3 [choice]
What is on an LR stack?
(a) states
(b) input
Key: a

Question 4 [manual]
Why?
`;
const ROSTER = 'Student,ID,Section,Week 5 (77)\n"One, A",101,A,\n"Two, B",102,A,\n"Three, C",103,B,\n';

function teacher(t, worksheet = SHEET, options = {}) {
  return playground(t, { view: "class", texts: { worksheet } }, options);
}

/** The file of a student who gets every question right, and writes a sentence for the last. */
async function handedIn(t, copy) {
  write("sheet.txt", SHEET);
  const page = await playground(t, null, PHONE);
  await drop(page, ".answer", [["week5.txt", copy]]);
  assert.equal(await page.getByRole("button", { name: "Mark my answer" }).count(), 0);
  const { questions } = JSON.parse(shell("frontend quiz sheet.txt --answers --format json").stdout);
  questions[3].answer = "Because <b>so</b>.";
  for (const [at, question] of questions.entries())
    await new Student(page, page.locator(".card").nth(at), true).answer(question);
  const { name, bytes } = await savedBy(page, () => press(page, "Save my answers"));
  assert.equal(name, "answers-week-5.txt");
  return bytes.toString();
}

test("a week's homework goes from the sheet to the gradebook, which is the binary's", async (t) => {
  const page = await teacher(t);
  const copy = await downloaded(page, "File for students");
  const file = await handedIn(t, copy);

  // The file alone brings back the questions and the answers.
  const later = await playground(t);
  await drop(later, ".answer", [["answers-week-5.txt", file]]);
  assert.equal(await later.locator(".ground .state").count(), 2);
  assert.equal(await downloaded(later, "Save my answers"), file);

  shell("mkdir class");
  write("class/onea_101_9001_hw.txt", file);
  write("class/twob_102_9002_hw.txt", copy);
  write("class/threec_103_9003_hw.txt", file.replaceAll("Week 5", "Week 4"));
  write("grades.csv", ROSTER);
  shell("cd class && python3 -m zipfile -c ../all.zip *");
  const files = [
    ["all.zip", [...readFileSync(join(folder, "all.zip"))]],
    ["grades.csv", ROSTER],
  ];
  await drop(page, ".answer", files);
  assert.match(await page.textContent(".summary .verdict"), /^1 of 3 marks can be posted/);
  assert.match(await page.textContent(".review"), /answers to the sheet Week 4.*Because <b>so<\/b>/s);
  await assertAccessible(page, "a class");

  await press(page, "Save the gradebook");
  assert.match(await page.textContent(".toast"), /First choose/);
  await page.getByLabel("Column for the marks").selectOption("Week 5 (77)");
  await page.locator("section", { hasText: "onea_101" }).getByLabel("Points").fill("7");
  const gradebook = await downloaded(page, "Save the gradebook");
  assert.equal(gradebook, ROSTER.replace("101,A,", "101,A,28").replace("102,A,", "102,A,0"));
  await settled(page);
  assert.match(await page.textContent(".summary .verdict"), /^2 of 3/);

  write("decisions.csv", await downloaded(page, "Save decisions"));
  const command = 'frontend grade sheet.txt all.zip --roster grades.csv --column "Week 5" --overrides decisions.csv';
  assert.equal(shell(`${command} --format csv --feedback feedback.zip`).stdout, gradebook);
  const { bytes } = await savedBy(page, () => press(page, "Save feedback"));
  assert.deepEqual(bytes, readFileSync(join(folder, "feedback.zip")));

  // No link has a student's work. After a reload the files must be given again, and the decisions come back.
  await page.waitForTimeout(600);
  assert.doesNotMatch(
    inflateSync(Buffer.from(page.url().split("#v1:")[1], "base64url")).toString(),
    /onea|Because|Key/,
  );
  await page.reload();
  await settled(page);
  await drop(page, ".answer", files);
  assert.equal(await downloaded(page, "Save the gradebook"), gradebook);
});

test("a sheet is put together from the menu, and loose files are a class too", async (t) => {
  const page = await teacher(t, "");
  for (const [at, kind] of ["member", "regex", "manual"].entries()) {
    await page.getByLabel("Add a question").selectOption(kind);
    await page.getByText(`Question ${at + 1} [${kind}]`).waitFor();
  }
  const copy = await downloaded(page, "File for students");
  assert.doesNotMatch(copy, /Key:/);
  await drop(page, ".answer", [
    ["a.txt", copy],
    ["b.txt", "Question 3\nNo idea."],
  ]);
  assert.match(await downloaded(page, "Save the gradebook"), /^a\.txt,0,30,/m);
});

test("a sheet whose key is not understood is not given out, and its fault is shown", async (t) => {
  for (const line of ["Ans: a", "It is a"]) {
    const page = await teacher(t, SHEET.replace("Key: a", line));
    await press(page, "File for students");
    await page.locator(".toast", { hasText: "could not be done" }).waitFor();
  }
  const page = await teacher(t, SHEET.replace("(a|b)*b", "(a|b*b"));
  assert.match(await page.textContent(".class .message"), /worksheet.txt:11/);
});

test("a student's link brings back their answers, and prose is never taken for a heading", async (t) => {
  const copy = await downloaded(await teacher(t), "File for students");
  const work = { view: "practice", texts: { worksheet: copy }, options: { "practice.kind": "own" } };
  const page = await playground(t, work);
  assert.equal(await editor(page, "Worksheet").count(), 0);
  const prose = "It loops.\nQuestion 2\nQuestion 3 shows that.";
  await editor(page, "Answer to question 4").fill(prose);
  await page.goto("about:blank");
  await page.goto(linkTo(work));
  await settled(page);
  assert.equal(await editor(page, "Answer to question 4").inputValue(), prose);

  write("mine.txt", await downloaded(page, "Save my answers"));
  const settledOn = (sheet) => {
    write("sheet.txt", sheet);
    return JSON.parse(shell("frontend grade sheet.txt mine.txt --format json").stdout).answers.map((it) => it.settled);
  };
  assert.deepEqual(settledOn(SHEET), [true, true, true, false]);
  assert.deepEqual(settledOn(SHEET.replace("end in b", "begin with b")), [true, false, true, false]);
});

test("each student can be given a sheet of their own", async (t) => {
  const sheet = "secret: only the teacher knows this\n\nQuestion 1 [sets]\ndraw: easy\n";
  const page = await teacher(t, sheet);
  await drop(page, ".answer", [["grades.csv", ROSTER]]);
  const { bytes } = await savedBy(page, () => press(page, "A sheet for each student"));
  write("own.txt", sheet);
  write("grades.csv", ROSTER);
  shell("frontend quiz own.txt --roster grades.csv --sheets sheets.zip");
  assert.deepEqual(bytes, readFileSync(join(folder, "sheets.zip")));
});
