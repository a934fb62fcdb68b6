// Links, slow jobs and crashes: whatever happens, the user's text is kept, and stays text.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import {
  browser,
  downloaded,
  editor,
  finish,
  linkTo,
  open,
  playground,
  playgroundFile,
  playgroundUrl,
  press,
  settled,
  typeInto,
} from "./browser.js";

after(finish);

/** A link of version 1. It must open like this in every later release, so it is never made again. */
const VERSION_1 =
  "eJxdjj1qw0AQha8yvCpGK4GLpNgyoC5VktLNSqwsIe0Pu6NYIG-bA_iIPklY2U4gxcDwzeObt-Jr0CdIRNbe6wAB1gtHyBXHoIxRARKfdP2-UH2w9W2hgmo60wIBH1zOQWKhgrZBErDK6H-SOJtYNbbLZ-d5cHYL3B9XRrX9YDUkZg_xi1k1U4Zxyt26SR1j9ecsy8gqMNVZ2jg3GhXGhxXyRaDt3dDeqrw6ZmfK2Qv6eHt_2u8yfIbcp5TSD9DVV0g";

test("a link of version 1 opens whole", async (t) => {
  const page = await open(t, `${playgroundUrl}#v1:${VERSION_1}`);
  await settled(page);
  assert.equal(await downloaded(page, "Save Grammar"), "T → E\nE → E + E | x");
  assert.equal(
    await page.textContent(".commands .command"),
    "frontend parse program.txt --lang sums.bnf --parser slr --resolve --choose 6:2 --show trace --start E",
  );
  assert.match(await page.textContent(".counter"), /^7 of 11/);
  assert.deepEqual(await page.locator(".strip").first().locator(".chip").allTextContents(), ["0", "E1"]);
});

test("the URL carries the work to another browser, and a reload at once loses nothing", async (t) => {
  const page = await playground(t, null, { permissions: ["clipboard-read", "clipboard-write"] });
  await press(page, "Tables");
  await typeInto(page, "Grammar", "S → λόγος");
  await page.keyboard.type(" x");
  await page.reload();
  await settled(page);
  assert.equal(await editor(page, "Grammar").textContent(), "S → λόγος x");

  await press(page, "Share");
  await page.locator(".toast", { hasText: "copied" }).waitFor();
  const other = await open(t, await page.evaluate(() => navigator.clipboard.readText()));
  await settled(other);
  assert.match(await other.textContent(".grid"), /λόγος/);
});

test("a link that is huge, damaged or too new is refused, and the page still works", async (t) => {
  const huge = deflateSync(Buffer.alloc(200_000_000, " ")).toString("base64url");
  const cases = [
    [`${playgroundUrl}#v1:${huge}`, /more than 2 MB/],
    [linkTo({ texts: { grammar: "S -> a" } }).slice(0, -5), /damaged/],
    [`${playgroundUrl}#nonsense`, /damaged/],
    [`${playgroundUrl}#v2:abc`, /newer version/],
  ];
  for (const [url, expected] of cases) {
    const page = await open(t, url);
    await settled(page);
    assert.match(await page.textContent(".toast"), expected);
    assert.match(await page.textContent(".verdict"), /is LL\(1\)/);
  }
});

test("a link with the wrong shapes in it gives what it can", async (t) => {
  const options = { "sets.show": "constructor", "flags.grammar": 5 };
  const bookmark = { step: "x", choices: { a: 3 } };
  const page = await playground(t, {
    view: 7,
    texts: { grammar: "S -> a", program: {} },
    names: { grammar: "--help" },
    options,
    bookmark,
  });
  assert.equal(await page.textContent(".commands .command"), "frontend first-follow grammar.txt");
});

test("text from a link stays text in every view", async (t) => {
  const markup = "<u/id=made>";
  const grammar = `%token t "${markup}"\nS -> t | t t | "'><u id=made>" | "&lt;"\nU -> "${markup}"`;
  const texts = { grammar, program: markup, automaton: `"${markup}"`, worksheet: `S -> a\nFIRST(S) = {${markup}}` };
  texts.answers = texts.worksheet;
  const options = { "stepper.machine": "both", "practice.kind": "own", "automata.run": markup };
  const page = await playground(t, { texts, options, names: { grammar: `${markup}.bnf` } });
  for (const title of await page.locator("nav button").allTextContents()) {
    await press(page, title);
    assert.equal(await page.locator("u").count(), 0, title);
    const typed = await page.locator(".answer textarea").evaluateAll((all) => all.map(({ value }) => value));
    if (title !== "Class") assert.match((await page.textContent(".answer")) + typed, /<u.id=made>/, title);
  }
});

test("a limit gives its message", async (t) => {
  const page = await playground(t, { view: "automata", texts: { automaton: "(a|b)*a(a|b){30}" } });
  assert.match(await page.textContent(".answer"), /limit of 100,?000/);
  assert.equal(await editor(page, "Regex or automaton").textContent(), "(a|b)*a(a|b){30}");
});

test("the deepest nesting that is allowed fits in the worker's stack", async (t) => {
  const nested = (depth, open, close) => `${open.repeat(depth)}a${close.repeat(depth)}`;
  const texts = { automaton: nested(120, "(b|", ")*"), grammar: `S ::= ${nested(99, "{ b ", " }")}` };
  const page = await playground(t, { view: "automata", texts, names: { grammar: "deep.ebnf" } });
  assert.match(await page.textContent(".answer"), /Minimal DFA/);
  await typeInto(page, "Regex or automaton", nested(5000, "(", ")"));
  assert.match(await page.textContent(".answer"), /250/);
  await press(page, "Sets");
  assert.match(await page.textContent(".verdict"), /LL\(1\)/);
});

test("a slow job does not block typing, and the next edit cancels it", async (t) => {
  const page = await playground(t, {
    view: "automata",
    texts: { automaton: "(a|b)*a(a|b){2}" },
    options: { "flags.automaton": "--max-states 90000000" },
  });
  await page.evaluate(() => {
    const { terminate } = Worker.prototype;
    Worker.prototype.terminate = function () {
      window.isStopped = true;
      terminate.call(this);
    };
  });
  for (const key of ["End", "ArrowLeft", "6"]) await editor(page, "Regex or automaton").press(key);
  assert.equal(await page.getAttribute(".answer", "aria-busy"), "true");
  await typeInto(page, "Regex or automaton", "abc");
  assert.match(await page.textContent(".answer"), /Minimal DFA: 4 states/);
  assert.ok(await page.evaluate(() => window.isStopped));
});

test("a crash of the worker gives a message, keeps the text, and is mended by the next edit", async (t) => {
  const page = await playground(t);

  // A job with no words makes the module panic.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, message.job?.files["grammar.txt"] === "S -> crash" ? { job: {} } : message);
    };
  });
  await typeInto(page, "Grammar", "S -> crash");
  assert.match(await page.textContent(".answer"), /stopped before it had an answer/);
  assert.equal(await downloaded(page, "Save Grammar"), "S -> crash");
  await typeInto(page, "Grammar", "S -> a");
  assert.match(await page.textContent(".verdict"), /is LL\(1\)/);
});

test("from a static host, it asks for nothing but itself", async (t) => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("content-type", "text/html").end(readFileSync(playgroundFile));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const page = await browser.newPage();
  t.after(() => page.close().then(() => server.close().closeAllConnections()));
  await page.goto(`http://127.0.0.1:${server.address().port}/course/playground.html`);
  await page.locator(".badges").waitFor();
  assert.deepEqual(asked, ["/course/playground.html"]);
});
