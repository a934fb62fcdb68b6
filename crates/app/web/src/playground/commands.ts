// The foot of a view: the commands that give its answer, and buttons that export that answer.
import { button, element, find } from "../shared/dom.ts";
import { ask, explainFailure } from "./errands.ts";
import type { Job, Reply } from "./protocol.ts";
import { copy, download } from "./saving.ts";

export type Answered = Reply & { job: Job };

/** For each format, its name and the extension of its files. */
const FORMATS: Record<string, [name: string, extension: string]> = {
  svg: ["SVG", "svg"],
  latex: ["LaTeX", "tex"],
  markdown: ["Markdown", "md"],
  jff: ["JFLAP", "jff"],
  text: ["Text", "txt"],
};

async function save(job: Job, format: string): Promise<void> {
  const [command, ...rest] = job.words;
  const reply = await ask({ ...job, words: [command, "--format", format, ...rest], prints: true });
  if (reply?.pane) explainFailure(reply.pane);
  else if (reply) download(`${command}.${FORMATS[format][1]}`, reply.printed ?? "");
}

/** What the foot shows. A key seldom changes the commands, and then the buttons stay as they are. */
let shown = { description: "", answered: [] as Answered[] };

/** Each command has a row, with the exports of its own part of the answer. */
export function showCommands(answered: Answered[]): void {
  const foot = find(document, ".commands");
  const description = JSON.stringify(answered.map(({ command, pane }) => [command, pane?.exports]));
  const isSame = description === shown.description;
  shown = { description, answered };
  foot.hidden = !answered.at(-1)?.command;
  if (isSame) return;

  foot.replaceChildren();
  for (const [at, { command, pane }] of answered.entries()) {
    const line = element("code", { className: "command" }, command);
    const row = element(
      "div",
      {},
      element("pre", { tabIndex: 0, title: "This gives the same answer in a terminal" }, line),
    );
    row.append(button("Copy", () => copy(command, "command"), "Copy the command"));
    for (const format of pane?.exports ?? []) {
      const [name] = FORMATS[format];
      row.append(button(`↓ ${name}`, () => save(shown.answered[at].job, format), `Export as ${name}`));
    }
    foot.append(row);
  }
}
