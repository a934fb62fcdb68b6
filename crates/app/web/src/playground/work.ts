// All that the user has typed and chosen. It is plain data, so that a link can carry it.
import type { Bookmark, Choices } from "../shared/data.ts";

/** For each editor, what the commands call its text unless it came from a file. */
export const USUAL_NAMES = {
  grammar: "grammar.txt",
  scanner: "scanner.txt",
  program: "program.txt",
  automaton: "automaton.txt",
  other: "other.txt",
  worksheet: "worksheet.txt",
  answers: "answers.txt",
};

export type Role = keyof typeof USUAL_NAMES;
export const ROLES = Object.keys(USUAL_NAMES) as Role[];

/** The most bytes of a file that is opened, and of the work that a link expands to. */
export const MOST_BYTES = 2_000_000;

export interface Work {
  view: string;
  texts: Partial<Record<Role, string>>;
  /** The names of files that were opened, where the extension tells the notation. */
  names: Partial<Record<Role, string>>;
  /** The value of each control that the user has set, by its key. */
  options: Record<string, string>;
  bookmark: Bookmark;
}

export function textOf(work: Work, role: Role): string {
  return work.texts[role] ?? "";
}

export function hasText(work: Work, role: Role): boolean {
  return textOf(work, role).trim() !== "";
}

export function nameOf(work: Work, role: Role): string {
  return work.names[role] ?? USUAL_NAMES[role];
}

/** Gives a text the name of its file. A name that could be taken for a flag or another text is not used. */
export function setName(work: Work, role: Role, name: string | undefined): void {
  delete work.names[role];
  const isTaken = ROLES.some((other) => name === USUAL_NAMES[other] || name === nameOf(work, other));
  const isOfALanguage = role === "grammar" || role === "scanner";
  if (name && isOfALanguage && !isTaken && /^\w[\w .-]{0,80}\.\w{1,10}$/.test(name)) work.names[role] = name;
}

/** The entries of a value that should be an object. */
function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** Makes work of data from anywhere, such as a link. Whatever has the wrong shape is left out. */
export function workFrom(data: unknown): Work {
  const given = Object.fromEntries(entriesOf(data));
  const view = typeof given.view === "string" ? given.view : "";
  const work: Work = { view, texts: {}, names: {}, options: {}, bookmark: { step: 0, choices: {} } };

  const [texts, names] = [new Map(entriesOf(given.texts)), new Map(entriesOf(given.names))];
  for (const role of ROLES) {
    const [text, name] = [texts.get(role), names.get(role)];
    if (typeof text === "string") work.texts[role] = text.replace(/\r\n?/g, "\n").toWellFormed();
    if (typeof name === "string") setName(work, role, name);
  }
  const options = entriesOf(given.options).filter(([, value]) => typeof value === "string");
  work.options = Object.fromEntries(options.map(([key, value]) => [key, String(value).toWellFormed()]));

  const { step, choices, isYourMove } = Object.fromEntries(entriesOf(given.bookmark));
  const counts = (made: unknown) => Object.fromEntries(entriesOf(made).filter(([, it]) => isCount(it))) as Choices;
  if (isYourMove === true) work.bookmark.isYourMove = true;
  if (isCount(step)) work.bookmark.step = step;
  work.bookmark.choices = Object.fromEntries(entriesOf(choices).map(([title, made]) => [title, counts(made)]));
  return work;
}
