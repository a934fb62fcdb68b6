// The jobs that a click asks for. They have a worker of their own, so that they cancel no answer.
import { element } from "../shared/dom.ts";
import type { Job, Pane, Reply } from "./protocol.ts";
import { Cancelled, describeCrash, Runner } from "./runner.ts";
import { tell } from "./toast.ts";

const runner = new Runner();

/** Gives `null` if the job was overtaken, or if it crashed, of which the user is then told. */
export async function ask(job: Job): Promise<Reply | null> {
  try {
    return await runner.run(job);
  } catch (error) {
    if (!(error instanceof Cancelled)) tell(describeCrash(error));
    return null;
  }
}

/** The work has changed, so whatever was asked about it no longer matters. */
export function cancelErrand(): void {
  runner.cancel();
}

export function explainFailure(pane: Pane): void {
  const paragraphs = element("div", { innerHTML: pane.html }).querySelectorAll("p");
  tell(`That could not be done: ${[...paragraphs].map((paragraph) => paragraph.textContent).join(". ")}.`);
}
