// What the browser tests share. FRONTEND names the binary, PLAYGROUND names the built page, and
// BROWSER_NAME is `chromium` or `firefox`. The browser is found on PATH.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import axe from "axe-core";
import { chromium, firefox } from "playwright-core";

export const repository = resolve(import.meta.dirname, "../..");
export const binary = resolve(repository, process.env.FRONTEND ?? "target/debug/frontend");
export const playgroundFile = resolve(repository, process.env.PLAYGROUND ?? "target/playground/index.html");
export const playgroundUrl = pathToFileURL(playgroundFile).href;

export const folder = mkdtempSync(join(tmpdir(), "frontend-"));
export const isFirefox = process.env.BROWSER_NAME === "firefox";

function onPath(...names) {
  return process.env.PATH.split(delimiter)
    .flatMap((path) => names.map((name) => join(path, name)))
    .find(existsSync);
}

export const browser = isFirefox
  ? await firefox.launch({ channel: "moz-firefox", executablePath: onPath("firefox-esr", "firefox") })
  : await chromium.launch({ executablePath: onPath("chromium") });

/** In the page. Firefox's driver is not told of a download, nor can it allow the clipboard, so the page keeps both. */
function keepWhatLeaves() {
  const [blobs, makeUrl] = [new Map(), URL.createObjectURL];
  URL.createObjectURL = (blob) => [...blobs.set(makeUrl(blob), blob).keys()].at(-1);
  window.saved = [];
  HTMLAnchorElement.prototype.click = function () {
    window.saved.push([this.download, blobs.get(this.href)]);
  };
  let copied = "";
  const writeText = async (text) => {
    copied = text;
  };
  Object.defineProperty(navigator, "clipboard", { value: { writeText, readText: async () => copied } });
}

export async function finish() {
  await browser.close();
  rmSync(folder, { recursive: true });
}

export function write(name, text) {
  writeFileSync(join(folder, name), text);
}

export function fromRepository(path) {
  return readFileSync(join(repository, path), "utf8");
}

/** Runs a command line in a shell, in the folder that `write` writes to. */
export function shell(command) {
  const env = { ...process.env, PATH: dirname(binary) + delimiter + process.env.PATH };
  return spawnSync("sh", ["-c", command], { cwd: folder, env, encoding: "utf8", maxBuffer: 1e9 });
}

/** Opens a page, and fails the test `t` if it logs an error or asks the network for anything. */
export async function open(t, url, options = {}) {
  const { permissions, isMobile, ...others } = options;
  const own = isFirefox ? others : options;
  const page = await browser.newPage({ viewport: { width: 1400, height: 850 }, ...own });
  page.setDefaultTimeout(15_000);
  if (isFirefox) await page.addInitScript(keepWhatLeaves);
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return page;
}

export function linkTo(work) {
  return `${playgroundUrl}#v1:${deflateSync(JSON.stringify(work)).toString("base64url")}`;
}

/** Opens the playground on some work, or else on its own example. */
export async function playground(t, work, options) {
  const page = await open(t, work ? linkTo(work) : playgroundUrl, options);
  await settled(page);
  return page;
}

/** Waits until the answer is that of the work as it now stands. */
export async function settled(page) {
  await page.waitForSelector(".answer[aria-busy=false]:not(:has([aria-busy=true]))");
}

export async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  if (await page.locator(".answer[aria-busy]").count()) await settled(page);
}

export function editor(page, name) {
  return page.getByRole("textbox", { name, exact: true });
}

export async function typeInto(page, name, text) {
  await editor(page, name).click();
  await page.keyboard.press("Control+a");

  // Firefox's driver would put the text beside the editor's first line, which no key or paste does.
  if (isFirefox) await page.evaluate((typed) => document.execCommand("insertText", false, typed), text);
  else await page.keyboard.insertText(text);
  await settled(page);
}

/** The name and the bytes of the file that `act` makes the page save. */
export async function savedBy(page, act) {
  if (isFirefox) {
    await act();
    await page.waitForFunction(() => window.saved.length > 0);
    const [name, bytes] = await page.evaluate(async () => {
      const [name, blob] = window.saved.pop();
      return [name, new Uint8Array(await blob.arrayBuffer()).toBase64()];
    });
    return { name, bytes: Buffer.from(bytes, "base64") };
  }

  // Chromium drops a download if there have been ten in the last second.
  await page.waitForTimeout(125);
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The text of the file that a button saves. The button's name may be just the start of its own. */
export async function downloaded(page, name) {
  return (await savedBy(page, () => page.getByRole("button", { name }).click())).bytes.toString();
}

export const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };

export async function assertAccessible(page, where) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].target}: ${nodes[0].failureSummary}`);
  assert.deepEqual(found, [], where);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${where} is too wide`);
}

/** A PL/0 program of 200 lines. */
export const LONG_PROGRAM = [
  "var a, b, c;",
  "begin",
  ...Array.from({ length: 197 }, (_, line) => `  if a < b then a := (a + ${line}) * b - c / 2;`),
  "a := last end.",
].join("\n");

/** Requires that a stepper is at its end, with a node of a readable size in view in each tree. */
export async function assertAtTheEnd(page) {
  const stepper = page.locator(".stepper:visible");
  assert.deepEqual([...new Set(await stepper.locator(".action").allTextContents())], ["accept"]);
  await assertFollows(page);
}

export async function assertFollows(page) {
  for (const run of await page.locator(".run:visible").all()) {
    const [node, window] = await run.evaluate((root) =>
      [".current", ".window"].map((part) => root.querySelector(part).getBoundingClientRect().toJSON()),
    );
    const isInside = node.left >= window.left && node.right <= window.right;
    assert.ok(isInside && node.top >= window.top && node.bottom <= window.bottom, JSON.stringify([node, window]));
    assert.ok(node.height >= 26 && window.height >= 300 && window.bottom <= 850, JSON.stringify([node, window]));
  }
}

/** Drops files on the element that `selector` matches. Each is a name and a list of bytes or a text. */
export async function drop(page, selector, files) {
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, data] of given) transfer.items.add(new File([data.map ? new Uint8Array(data) : data], name));
    return transfer;
  }, files);
  await page.dispatchEvent(selector, "drop", { dataTransfer });
  await page.locator(".toast", { hasText: files[0][0] }).waitFor();
  await settled(page);
}
