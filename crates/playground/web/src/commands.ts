// The foot of a view: the commands that give its answer, and buttons that export that answer.
import { button, element, find } from "#page/dom.js";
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
let shown = { description: "", job: null as Job | null };

export function showCommands(answered: Answered[]): void {
  const foot = find(document, ".commands");
  const last = answered.at(-1);
  const description = JSON.stringify(answered.map(({ command, pane }) => [command, pane?.exports]));
  const isSame = description === shown.description;
  shown = { description, job: last?.job ?? null };
  foot.hidden = !last?.command;
  if (!last || isSame) return;

  const commands = answered.map(({ command }) => command);
  const lines = commands.map((command) => element("code", { className: "command" }, command));
  foot.replaceChildren(
    element("pre", { tabIndex: 0, title: "This gives the same answer in a terminal" }, ...lines),
    button("Copy", () => copy(commands.join("\n"), "command"), "Copy the command"),
  );
  for (const format of last.pane?.exports ?? []) {
    const [name] = FORMATS[format];
    foot.append(button(`↓ ${name}`, () => shown.job && save(shown.job, format), `Export as ${name}`));
  }
}
