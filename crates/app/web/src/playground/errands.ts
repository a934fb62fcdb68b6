// The jobs that a click asks for. They have a worker of their own, so that they cancel no answer.
import { element } from "../shared/dom.ts";
import type { Job, OpenedFile, Pane, Reply } from "./protocol.ts";
import { Cancelled, describeCrash, Runner } from "./runner.ts";
import { tell } from "./toast.ts";
import { MOST_BYTES } from "./work.ts";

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

/** These jobs wait for each other, and nothing cancels them. */
const patient = new Runner();
let queue: Promise<unknown> = Promise.resolve();

function inTurn<T>(start: () => Promise<T> | T): Promise<T | string> {
  const turn = queue.then(start).catch(describeCrash);
  queue = turn;
  return turn;
}

/** A job that is no longer wanted when its turn comes is not run, and gives `null`. So does one that crashes. */
export async function askInTurn(job: Job, isWanted = (): boolean => true): Promise<Reply | null> {
  const reply = await inTurn(() => (isWanted() ? patient.run(job) : null));
  if (typeof reply !== "string") return reply;
  tell(reply);
  return null;
}

/** The text of a file and what it holds, or else a sentence that says why it was not opened. */
export async function openInTurn(file: File): Promise<OpenedFile | string> {
  if (file.size > MOST_BYTES) return `${file.name} was not opened, since it is larger than 2 MB.`;
  const opened = await inTurn(async () => patient.open(file.name, new Uint8Array(await file.arrayBuffer())));
  return typeof opened !== "string" && "error" in opened ? `A file was not opened: ${opened.error}.` : opened;
}

/** Why a job failed, as plain text. */
export function reasonIn(pane: Pane): string {
  const paragraphs = element("div", { innerHTML: pane.html }).querySelectorAll("p");
  return `${[...paragraphs].map((paragraph) => paragraph.textContent).join(". ")}.`;
}

export function explainFailure(pane: Pane): void {
  tell(`That could not be done: ${reasonIn(pane)}`);
}
