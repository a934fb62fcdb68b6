// How soon the playground opens, and how soon an answer follows a key. Each is set against a peer in the
// same run: a page with nothing on it, and the same command as a whole process.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  binary,
  browser,
  editor,
  finish,
  folder,
  fromRepository,
  linkTo,
  playgroundUrl,
  press,
  write,
} from "./browser.js";

const OPENINGS = 11;
const KEYS = 40;
/** The time between keys, in milliseconds. */
const PACE = 200;
const PRODUCTIONS = 100;

function quantile(times, fraction) {
  return times.toSorted((a, b) => a - b)[Math.floor((times.length - 1) * fraction)];
}

function row(title, ours, peer, theirs) {
  const [median, slow, other] = [quantile(ours, 0.5), quantile(ours, 0.95), quantile(theirs, 0.5)];
  const cells = [title, median.toFixed(0), slow.toFixed(0), peer, other.toFixed(1), `${(median / other).toFixed(1)}×`];
  console.log(`| ${cells.join(" | ")} |`);
}

/** In the page: `painted()` gives the time at which the next answer has been drawn. */
function addStopwatch() {
  window.painted = () =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(".answer[aria-busy=false]")) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      });
      observer.observe(document, { subtree: true, childList: true, attributeFilter: ["aria-busy"] });
    });
  window.opened = window.painted();
  window.answered = [];
  addEventListener(
    "keydown",
    ({ timeStamp }) => {
      window.answered.push(window.painted().then((time) => time - timeStamp));
    },
    true,
  );
}

/** Each page has a browser context of its own, so nothing is cached. */
async function openTimed(url) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
  await page.addInitScript(addStopwatch);
  await page.goto(url);
  return [page, await page.evaluate(() => window.opened)];
}

function largeGrammar() {
  const grammar = fromRepository("grammar/pebble.bnf") + fromRepository("tests/browser/more-pebble.bnf");
  write("grammar.txt", grammar);
  const read = spawnSync(binary, ["grammar", "grammar.txt", "--format", "json"], { cwd: folder });
  assert.equal(JSON.parse(read.stdout).productions.length, PRODUCTIONS);
  return grammar;
}

console.log(
  "| work | median ms | 95th percentile | peer | its ms | ours over its |\n| --- | --- | --- | --- | --- | --- |",
);

write("blank.html", '<!DOCTYPE html><p class="answer" aria-busy="false">a');
const openings = [[], []];
for (let round = 0; round < OPENINGS; round++) {
  for (const [side, url] of [playgroundUrl, pathToFileURL(join(folder, "blank.html")).href].entries()) {
    const [page, time] = await openTimed(url);
    openings[side].push(time);
    await page.close();
  }
}
row("From opening to the first answer", openings[0], "a blank page", openings[1]);

const [page] = await openTimed(
  linkTo({ texts: { grammar: largeGrammar(), program: fromRepository("grammar/samples/pebble/sum.pebble") } }),
);
for (const buttons of [["Sets"], ["Tables"], ["Tables", "LALR(1)"], ["Conflicts"], ["Program"]]) {
  for (const name of buttons) await press(page, name);
  const words = (await page.textContent(".commands .command")).split(" ").slice(1);
  await editor(page, "Grammar").press("Control+End");
  await editor(page, "Grammar").getByText('"::"').click();
  await page.evaluate(() => window.answered.splice(0));

  // Each key renames a terminal in the middle, so the later productions change their places too.
  // The times are fetched afterwards, so that the browser's driver is idle while the page works.
  for (let key = 0; key < KEYS; key++) {
    await page.keyboard.press(key % 2 ? "Backspace" : "x");
    await sleep(PACE);
  }
  const [ours, theirs] = [await page.evaluate(() => Promise.all(window.answered.splice(0))), []];
  write("program.txt", fromRepository("grammar/samples/pebble/sum.pebble"));
  await sleep(1000);
  for (let run = 0; run < KEYS; run++) {
    const start = performance.now();
    spawnSync(binary, words, { cwd: folder });
    theirs.push(performance.now() - start);
  }
  row(`From a key to ${buttons.join(", ")}`, ours, `\`frontend ${words[0]}\``, theirs);
}
await finish();
