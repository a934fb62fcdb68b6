// Files that are dropped on the page or chosen from a disk.
import { button, element, origin } from "#page/dom.js";
import { describeCrash, Runner } from "./runner.ts";
import type { Store } from "./store.ts";
import { EDITORS } from "./texts.ts";
import { tell } from "./toast.ts";
import { viewOf } from "./views/index.ts";
import { MOST_BYTES, type Role, setName, type Work } from "./work.ts";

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

interface Text {
  name: string;
  role: Role;
  text: string;
  note: string | null;
}

async function read(file: File): Promise<Text | string> {
  if (file.size > MOST_BYTES) return `${file.name} was not opened, since it is larger than 2 MB.`;
  const opened = await runner.open(file.name, new Uint8Array(await file.arrayBuffer()));
  return "error" in opened ? `Sorry, ${opened.error}.` : { name: file.name, ...opened };
}

function put(work: Work, texts: Text[]): void {
  // A scanner belongs to its grammar, and so do the flags.
  if (texts.some(({ role }) => role === "grammar") && work.names.grammar) delete work.texts.scanner;
  if (texts.some(({ role }) => role === "grammar")) delete work.options["flags.grammar"];
  for (const { name, role, text } of texts) {
    work.texts[role] = text;
    setName(work, role, name);
  }

  const shown = viewOf(work).editors(work);
  const unseen = texts.find(({ role }) => !shown.includes(role));
  if (unseen) {
    const [view, options] = HOMES[unseen.role];
    work.view = view;
    Object.assign(work.options, options);
  }
}

/** `target` is the editor that a single file was dropped on. */
async function openFiles(files: File[], store: Store, target?: Role): Promise<void> {
  const texts: Text[] = [];
  const sentences: string[] = [];
  try {
    for (const file of files) {
      const text = await read(file);
      if (typeof text === "string") {
        sentences.push(text);
        continue;
      }

      // A lexer that is dropped on a grammar is meant to go with it.
      if (target && !(target === "grammar" && text.role === "scanner")) text.role = target;
      if (texts.some(({ role }) => role === text.role)) {
        sentences.push(`${file.name} was not opened, since another of the files is for the same editor.`);
        continue;
      }
      texts.push(text);
      sentences.push(`${file.name} is now in “${EDITORS[text.role][0]}”${text.note ? `: ${text.note}` : ""}.`);
    }
  } catch (error) {
    sentences.push(describeCrash(error));
  }

  if (texts.length === 0) tell(sentences.join(" "));
  else store.replace(sentences.join(" "), (work) => put(work, texts));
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
