// The page that `frontend grade --review` writes.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { assertAccessible, downloaded, finish, folder, open, press, shell, write } from "./browser.js";

after(finish);

const GRADE = "frontend grade sheet.txt ann.txt =bob.txt --review review.html --format csv";

test("decisions outlive a reload, and the file that is saved settles the marks", async (t) => {
  write("sheet.txt", "Question 1 [manual]\npoints: 5\nWhy?\nKey: Because.");
  write("ann.txt", '<img src=x onerror="document.body.remove()">');
  write("=bob.txt", "It loops.");
  shell(GRADE);
  const page = await open(t, pathToFileURL(join(folder, "review.html")).href);
  assert.match(await page.textContent(".numbered"), /<img src=x/);
  await assertAccessible(page);

  await page.locator(".points").first().fill("9");
  await page.locator(".points").last().fill("4");
  await page.locator(".comment").last().fill('- "nearly", yes');
  await page.reload();
  assert.equal(await page.textContent("#progress"), "1 of 2 decided");

  for (const key of ["Control+a", "0"]) await page.locator(".points").first().press(key);
  write("decisions.csv", await downloaded(page, "Save decisions"));
  assert.match(shell(`${GRADE} --overrides decisions.csv`).stdout, /ann.txt,0,5,,0\n'=bob.txt,4,5,,4/);
  await page.reload();
  assert.equal(await page.locator(".comment").last().inputValue(), '- "nearly", yes');
});

test("the marks as read fill only the empty boxes of answers that have one", async (t) => {
  write("sheet.txt", "Question 1 [manual]\nWhy?\nQuestion 2 [regex]\nAs.\nKey: a*\nQuestion 3 [regex]\nBs.\nKey: b*");
  write("ann.txt", "Q1: It loops.\nQ2: aa*\nor something like that");
  shell("frontend grade sheet.txt ann.txt --review review.html");
  const page = await open(t, pathToFileURL(join(folder, "review.html")).href);
  await page.locator(".points").last().fill("3");
  await press(page, "Fill the empty boxes with the marks as read");
  assert.deepEqual(await page.$$eval(".points", (boxes) => boxes.map((box) => box.value)), ["", "6", "3"]);
});
