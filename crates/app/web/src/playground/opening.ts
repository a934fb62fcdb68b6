// Files that are dropped on the page or chosen from a disk.
import { button, origin } from "../shared/dom.ts";
import { withoutAnswers } from "./answer-text.ts";
import { classFiles, isZip, takeDownload } from "./class-files.ts";
import { openInTurn } from "./errands.ts";
import { isAnExample } from "./examples.ts";
import type { OpenedFile } from "./protocol.ts";
import { forgetExampleProgram, putText } from "./replacing.ts";
import { chooseFiles } from "./saving.ts";
import { hasTeachersSheet, isACopy } from "./sheets.ts";
import { turnTo } from "./slots.ts";
import type { Store } from "./store.ts";
import { EDITORS } from "./texts.ts";
import { tell } from "./toast.ts";
import { viewOf } from "./views/index.ts";
import { slotWanted } from "./views/practice.ts";
import { hasText, ROLES, type Role, textOf, type Work } from "./work.ts";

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
  const program = given("program")?.language;
  if (program && !grammar && (!hasText(work, "grammar") || isAnExample(textOf(work, "grammar")))) {
    putText(work, "grammar", program.text);
    if (!program.hasAGrammar) work.options["program.show"] = "tokens";
    sentences.push(`Its language, ${program.name}, is in “Grammar”.`);
  }
  for (const { name, role, text } of texts) if (role !== "answers") sentences.push(putText(work, role, text, name));

  const shown = viewOf(work).editors(work);
  const unseen = texts.find(({ role }) => !shown.includes(role));
  if (unseen) {
    const [view, options] = HOMES[unseen.role];
    work.view = view;
    Object.assign(work.options, options);
  }
  if (given("automaton")?.name.endsWith(".jff") && work.view === "automata") work.options["automata.job"] = "draw";

  // Answers go in the slot of the sheet that came with them, or else of the question that is shown.
  const answers = given("answers");
  if (answers) {
    if (answers.isFilledIn) work.options["practice.kind"] = "own";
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

/** Keeps the files that are a class's, and gives the others. A teacher's own sheet is the only text that is not. */
async function takeClassFiles(files: File[], store: Store, sentences: string[]): Promise<File[]> {
  const [handedIn, others]: File[][] = [[], []];

  // Among students' loose files, one with headings is no sheet if the teacher has one already.
  const texts = files.filter(({ name }) => !/\.(zip|csv)$/i.test(name));
  const expectsASheet = !hasTeachersSheet(store.work) || texts.length === 1;
  for (const file of files) {
    const opened = isZip(file) || file.webkitRelativePath ? "" : await openInTurn(file);
    const { table, role, text, isFilledIn } = typeof opened === "string" ? ({} as Partial<OpenedFile>) : opened;
    const isTheSheet = role === "worksheet" && !isFilledIn && !isACopy(text ?? "");
    if (table?.type === "roster") classFiles.roster = { name: file.name, text: text ?? "", titles: table.titles };
    else if (table?.type === "decisions") Object.assign(classFiles, { earlier: text, decisions: text });
    else if (isTheSheet && others.length === 0 && expectsASheet) others.push(file);
    else handedIn.push(file);
    if (table) sentences.push(`${file.name} has the class’s ${table.type === "roster" ? "gradebook" : "decisions"}.`);
  }

  const refusal = handedIn.length > 0 ? await takeDownload(handedIn) : null;
  if (handedIn.length > 0) sentences.push(refusal ?? `The students’ work is in ${classFiles.download?.name}.`);
  store.change((work) => Object.assign(work, { view: "class" }));
  return others;
}

/** `target` is the editor that a single file was dropped on. */
export async function openFiles(given: File[], store: Store, target?: Role): Promise<void> {
  const opened: Text[] = [];
  const sentences: string[] = [];
  const isForAClass = given.some(isZip) || (viewOf(store.work).id === "class" && !target);
  for (const file of isForAClass ? await takeClassFiles(given, store, sentences) : given) {
    const text = await openInTurn(file);
    if (typeof text === "string") sentences.push(text);
    else opened.push({ name: file.name, ...text });
  }

  for (const text of [...opened]) {
    // In Practice, a text that is no sheet is an answer. What Save gave goes back to the editor that it came from.
    const isAnswer = !(text.role === "worksheet" || text.isKnownByName);
    if (isAnswer && viewOf(store.work).editors(store.work).includes("answers")) text.role = "answers";
    const saved = ROLES.find((role) => new RegExp(`^${role}( ?\\(\\d+\\))?\\.txt$`).test(text.name));
    if (saved && !text.isFilledIn && !(text.role === "worksheet" && saved !== "answers")) text.role = saved;

    // A copy that has been filled in brings its own questions, unless the teacher's sheet is here to mark it.
    if (!text.isFilledIn) continue;
    const hasSheet = opened.some((other) => other.role === "worksheet" && !other.isFilledIn);
    const name = /^# %answers-to (.*)/m.exec(text.text)?.[1];
    const isOfThisSheet = name !== undefined && textOf(store.work, "worksheet").includes(name);
    const isInSight = viewOf(store.work).editors(store.work).includes("worksheet");
    const isMarkedHere = hasTeachersSheet(store.work) && (isOfThisSheet || isInSight);
    if (!hasSheet && !isMarkedHere && !target) opened.unshift({ ...text, text: withoutAnswers(text.text) });
    text.role = "answers";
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

  return button("Open", () => chooseFiles({ multiple: true }, (files) => openFiles(files, store)));
}
