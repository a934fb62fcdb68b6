// The playground gives the binary's answers. The command that a view shows is run in a shell, on the
// same texts, and what it prints is compared with what the view displays and exports.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { after, test } from "node:test";
import {
  downloaded,
  finish,
  fromRepository,
  isFirefox,
  playground,
  press,
  repository,
  settled,
  shell,
  write,
} from "./browser.js";

after(finish);

const FORMATS = { Markdown: "markdown", SVG: "svg", LaTeX: "latex", JFLAP: "jff", Text: "text" };

function printed(command, format) {
  return shell(command.replace(/^frontend \S+/, `$& --format ${format}`));
}

async function commandOf(page) {
  return page.locator(".commands .command").last().textContent();
}

/** Compares one export of the view, or all of them. A job that the binary refuses must be refused alike. */
async function assertAgrees(page, formats = ["Markdown", "Text"]) {
  const command = await commandOf(page);
  const { status, stderr } = shell(command);
  if (status === 2) {
    const shown = await page.locator(".answer .message p").first().textContent();
    return assert.ok(stderr.replaceAll("`", "").includes(shown), `${command}: ${shown}`);
  }

  let compared = 0;
  for (const name of formats) {
    if ((await page.getByLabel(`Export as ${name}`).count()) === 0) continue;
    assert.equal(await downloaded(page, `Export as ${name}`), printed(command, FORMATS[name]).stdout, command);
    compared++;
  }
  assert.ok(compared > 0 || status === 1, `${command} has nothing to export`);
}

/** The sets on the screen are those of the binary's JSON. */
async function assertShowsTheSets(page) {
  const { status, stdout } = printed(await commandOf(page), "json");
  if (status !== 0) return;
  const { nonterminals, productions } = JSON.parse(stdout);
  const expected = [
    ...nonterminals.flatMap(({ first, follow, nullable }) => [nullable ? [...first, "ε"] : first, follow]),
    ...productions.map(({ predict }) => predict),
  ];
  const shown = await page.$$eval(".sets tbody td", (cells) =>
    cells
      .filter((cell) => cell.textContent === "∅" || cell.querySelector("button"))
      .map((cell) => [...cell.children].map(({ textContent }) => textContent.replace(/^"(.+)"$/, "$1"))),
  );
  assert.deepEqual(
    shown.map((set) => set.toSorted()),
    expected.map((set) => set.toSorted()),
  );
}

function sampleOf(name) {
  const samples = join("grammar/samples", basename(name, extname(name)));
  if (!existsSync(join(repository, samples))) return "";
  return fromRepository(join(samples, readdirSync(join(repository, samples)).sort().at(-1)));
}

const grammars = readdirSync(join(repository, "grammar"), { recursive: true }).filter((path) =>
  /\.(bnf|lalrpop)$/.test(path),
);
assert.ok(grammars.length >= 20);

// The module is the same in each browser, and Firefox is slower to drive.
for (const path of grammars.filter((_, at) => !isFirefox || at % 8 === 1)) {
  test(`every view of ${path} agrees with the binary`, async (t) => {
    const [name, grammar, program] = [basename(path), fromRepository(join("grammar", path)), sampleOf(path)];
    write(name, grammar);
    write("program.txt", program);
    const page = await playground(t, { texts: { grammar, program }, names: { grammar: name } });
    await assertShowsTheSets(page);

    const ways = [
      ["Sets"],
      ["Tables"],
      ["LALR(1)"],
      ["Conflicts"],
      ["Transform"],
      ["Program"],
      ["Abstract tree"],
      ["Tokens"],
      ["Stepper", "Bottom-up"],
    ];
    for (const buttons of ways) {
      for (const button of buttons) await press(page, button);
      await assertAgrees(page);
    }
  });
}

test("every example of an automaton agrees with the binary, in every format", async (t) => {
  const page = await playground(t);
  for (const title of await page.locator("optgroup").last().locator("option").allTextContents()) {
    await page.getByLabel("Examples").selectOption(title);
    await settled(page);
    await press(page, "Close the message");
    write("automaton.txt", await downloaded(page, "Save Regex or automaton"));
    await assertAgrees(page, Object.keys(FORMATS));
  }
});

// A seed must give the same question where numbers have 32 bits as where they have 64.
test("every kind of question is the binary's, and its key earns full marks", async (t) => {
  const page = await playground(t, { view: "practice", options: { "practice.seed": "7", "practice.level": "medium" } });
  const kinds = await page
    .getByLabel("Topic")
    .locator("option")
    .evaluateAll((all) => all.map(({ value }) => value));
  for (const kind of kinds.filter((each) => each !== "own")) {
    await page.getByLabel("Topic").selectOption(kind);
    await settled(page);
    await assertAgrees(page);

    const { questions } = JSON.parse(printed(`${await commandOf(page)} --answers`, "json").stdout);
    await page.getByRole("textbox", { name: "Your answers" }).fill(questions[0].answer);
    await press(page, "Mark my answer");
    assert.match(await page.textContent(".actions .verdict"), /^(\d+) of \1 points\./, kind);
  }
});
