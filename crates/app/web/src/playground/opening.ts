// Files that are dropped on the page or chosen from a disk.
import { button, element, origin } from "../shared/dom.ts";
import type { OpenedFile } from "./protocol.ts";
import { forgetExampleProgram, putText } from "./replacing.ts";
import { describeCrash, Runner } from "./runner.ts";
import { turnTo } from "./slots.ts";
import type { Store } from "./store.ts";
import { EDITORS } from "./texts.ts";
import { tell } from "./toast.ts";
import { viewOf } from "./views/index.ts";
import { slotWanted } from "./views/practice.ts";
import { hasText, MOST_BYTES, type Role, type Work } from "./work.ts";

const runner = new Runner();

/** Where to look at a text that the present view has no editor for. */
const HOMES: Record<Role, [view: string, options: Record<string, string>]> = {
  grammar: ["sets", {}],
  scanner: ["program", { "program.show": "tokens" }],
  program: ["program", {}],
  automaton: ["automata", { "automata.job": "build" }],
  other: ["automata", { "automata.job": "compare" }],
  worksheet: ["practice", { "practice.kind": "own" }],
  answers: ["practice", {}],
};

type Text = OpenedFile & { name: string };

/** Where a file goes if another that was dropped with it has taken its editor. */
const SECOND_CHOICES: Partial<Record<Role, Role>> = { grammar: "program", automaton: "other", worksheet: "answers" };

async function read(file: File): Promise<Text | string> {
  if (file.size > MOST_BYTES) return `${file.name} was not opened, since it is larger than 2 MB.`;
  const opened = await runner.open(file.name, new Uint8Array(await file.arrayBuffer()));
  return "error" in opened ? `A file was not opened: ${opened.error}.` : { name: file.name, ...opened };
}

function extensionOf(name: string | undefined): string | undefined {
  return name?.split(".").at(-1)?.toLowerCase();
}

/** Puts the texts in their editors, and gives a sentence about each thing that went with the old ones. */
function put(work: Work, texts: Text[]): string[] {
  const sentences: string[] = [];
  const given = (role: Role): Text | undefined => texts.find((text) => text.role === role);

  // A scanner stays for a grammar of the same tool, which is most likely the same file after an edit.
  const [grammar, old] = [given("grammar"), work.names.grammar];
  if (grammar) forgetExampleProgram(work);
  if (grammar && old && extensionOf(old) !== extensionOf(grammar.name) && !given("scanner")) {
    if (hasText(work, "scanner")) sentences.push(`The scanner of ${old} was removed.`);
    delete work.texts.scanner;
  }
  for (const { name, role, text } of texts) if (role !== "answers") sentences.push(putText(work, role, text, name));

  const shown = viewOf(work).editors(work);
  const unseen = texts.find(({ role }) => !shown.includes(role));
  if (unseen) {
    const [view, options] = HOMES[unseen.role];
    work.view = view;
    Object.assign(work.options, options);
  }

  // Answers go in the slot of the sheet that came with them, or else of the question that is shown.
  const answers = given("answers");
  if (answers) {
    turnTo(work, slotWanted(work), "");
    putText(work, "answers", answers.text);
  }
  return sentences.filter((sentence) => sentence !== "");
}

/** Gives each text an editor of its own, and adds a sentence about each. Some may be left without one. */
function shareOut(opened: Text[], sentences: string[]): Text[] {
  const placed: Text[] = [];
  const isFree = (role: Role | undefined): role is Role => !!role && !placed.some((other) => other.role === role);
  for (const text of opened.toSorted((a, b) => Number(b.isKnownByName) - Number(a.isKnownByName))) {
    const role = [text.role, text.isKnownByName ? undefined : SECOND_CHOICES[text.role]].find(isFree);
    if (!role) {
      sentences.push(`${text.name} was not opened, since another of the files is for the same editor.`);
      continue;
    }
    placed.push({ ...text, role });
    sentences.push(`${text.name} is now in “${EDITORS[role][0]}”${text.note ? `: ${text.note}` : ""}.`);
  }
  return placed;
}

/** `target` is the editor that a single file was dropped on. */
async function openFiles(files: File[], store: Store, target?: Role): Promise<void> {
  const opened: Text[] = [];
  const sentences: string[] = [];
  for (const file of files) {
    const text = await read(file).catch(describeCrash);
    if (typeof text === "string") sentences.push(text);
    else opened.push(text);
  }

  // In Practice, a text that is no sheet is an answer, and so is what Save gave for one.
  for (const text of opened) {
    const isAnswer = text.name.startsWith("answers") || !(text.role === "worksheet" || text.isKnownByName);
    if (isAnswer && viewOf(store.work).editors(store.work).includes("answers")) text.role = "answers";
  }

  // A lexer that is dropped on a grammar is meant to go with it.
  for (const text of opened) if (target && !(target === "grammar" && text.role === "scanner")) text.role = target;

  const texts = shareOut(opened, sentences);
  if (texts.length === 0) tell(sentences.join(" "));
  else store.replace((work) => [...sentences, ...put(work, texts)].join(" "));
}

/** Lets files be dropped anywhere, and gives the button that chooses them. */
export function acceptFiles(store: Store): HTMLElement {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("is-dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("is-dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("is-dropping");
    if (!hasFiles(event)) return;
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    const target = origin(event, "[data-text]")?.dataset.text as Role | undefined;
    openFiles(files, store, files.length === 1 ? target : undefined);
  });

  return button("Open", () => {
    const chooser = element("input", { type: "file", multiple: true });
    chooser.onchange = () => openFiles([...(chooser.files ?? [])], store);
    chooser.click();
  });
}
