// The left side of the page: the editors, the box for flags, the grammar's classes, and the messages.
import { button, element, find, origin } from "../shared/dom.ts";
import { readPlace } from "../shared/pointing.ts";
import { Editor } from "./editor.ts";
import { patch } from "./patch.ts";
import type { Pane } from "./protocol.ts";
import { EXAMPLE_PROGRAM, forgetExampleProgram, putText } from "./replacing.ts";
import { download } from "./saving.ts";
import { isStudentsCopy } from "./sheets.ts";
import type { Store } from "./store.ts";
import { offerSuggestions } from "./suggestions.ts";
import { tell } from "./toast.ts";
import { viewOf } from "./views/index.ts";
import { MARKING } from "./views/practice.ts";
import { flagsKey } from "./views/view.ts";
import { nameOf, ROLES, type Role, setName, textOf, type Work } from "./work.ts";

/** For each editor: its label, what it shows while it is empty, and the signs that it has buttons for. */
export const EDITORS: Record<Role, [label: string, placeholder: string, signs: string]> = {
  grammar: ["Grammar", "S → a S b | ε\n\nType or paste a grammar in any notation,\nor drop a file here.", "ε→"],
  scanner: ["Scanner", "", ""],
  program: ["Program", "Type the input here: a string or a program\nto scan and parse with your grammar.", ""],
  automaton: ["Regex or automaton", "A regex on one line, or an automaton:\n\nstart p\naccept q\np a q", "ε→"],
  other: ["Compare with", "A second regex or automaton", "ε→"],
  worksheet: [
    "Worksheet",
    "# Week 1\n\nQuestion 1 [sets]\nS → a S b | ε\n\nType or paste a sheet of questions,\nor drop its file here.",
    "ε→",
  ],
  answers: ["Your answers", "What you fill in appears here.\nYou may also type your answer.", "ε→⇒•"],
};

export class Texts {
  private readonly root = find(document, ".texts");
  private readonly sections = new Map<Role, { section: HTMLElement; editor: Editor }>();
  private readonly standing = element("div", { className: "standing" });
  private readonly messages = element("div", { className: "messages", tabIndex: 0 });
  private readonly flags = element("input", { type: "text", ariaLabel: "Flags", spellcheck: false });
  private readonly flagsBox = element("details", { className: "flags" });

  constructor(
    private readonly store: Store,
    private readonly undo: (role: Role) => void,
  ) {
    this.flags.placeholder = "--start S --notation compact";
    this.flags.oninput = () => this.setFlags(this.flags.value);
    const advice = element("p", {}, "Any flag of the command can go here, such as one that a message suggests.");
    this.flagsBox.append(element("summary", {}, "Flags"), this.flags, advice);
    this.root.append(this.standing, this.messages, this.flagsBox);

    // A message can be in the answer too, if it is what stopped the job.
    addEventListener("click", (event) => {
      const {
        file,
        place,
        flag,
        control,
        old,
        new: edited,
      } = origin(event, ".message button, button[data-control]")?.dataset ?? {};
      const role = [...this.sections.keys()].find((each) => nameOf(store.work, each) === file);
      if (role) this.editor(role).goTo(readPlace(place) ?? [0, 0]);
      if (role && old !== undefined && edited !== undefined) this.editor(role).replaceSelected(old, edited);
      if (control) store.change((work) => Object.assign(work.options, { [control]: "on" }));
      if (flag) this.setFlags(`${this.flags.value} ${flag}`.trim());
    });
  }

  /** Shows the editors that the view needs, with the work's texts in them. */
  show(work: Work): void {
    const wanted = viewOf(work).editors(work);
    for (const role of wanted) if (!this.sections.has(role)) this.addEditor(role);
    for (const [role, { section, editor }] of this.sections) {
      // A student would write on their copy, and that is not what they hand in.
      const isGivenOut = role === "worksheet" && wanted.includes("answers") && isStudentsCopy(work);
      section.hidden = !wanted.includes(role) || isGivenOut;
      find(section, ".name").textContent = nameOf(work, role);
      editor.setText(textOf(work, role));
    }
    this.standing.hidden = !wanted.includes("grammar");

    const flags = work.options[flagsKey(wanted)] ?? "";
    if (this.flags.value !== flags) this.flags.value = flags;
    this.flagsBox.open ||= flags !== "";
  }

  /** Shows what some answers say about the texts. What several say is shown once. */
  showMessages(work: Work, panes: Pane[]): void {
    const said = element("div", { innerHTML: panes.map((pane) => pane.messages).join("") });
    const messages = new Set([...said.children].map((message) => message.outerHTML));
    patch(this.messages, [...messages].join(""));
    this.messages.hidden = messages.size === 0;

    const underlines = new Map(panes.flatMap((pane) => pane.underlines).map((it) => [JSON.stringify(it), it]));
    const marks = panes.flatMap((pane) => pane.marks);
    for (const [role, { section, editor }] of this.sections) {
      const isOwn = ({ file }: { file: string }): boolean => file === nameOf(work, role);
      if (!section.hidden) editor.annotate([...underlines.values()].filter(isOwn), marks.filter(isOwn));
    }

    offerSuggestions(work);
  }

  /** Shows what `check` has found. `null` means that the grammar has changed, and that is not yet known. */
  showStanding(pane: Pane | null): void {
    // While it is hidden it keeps its room, so that the editor above it does not jump.
    this.standing.style.visibility = pane ? "" : "hidden";
    if (pane) this.standing.innerHTML = pane.badges;
    if (pane && !pane.hasFailed) this.editor("grammar").colour(pane.nonterminals, pane.readings);
  }

  private editor(role: Role): Editor {
    return (this.sections.get(role) as { editor: Editor }).editor;
  }

  private setFlags(flags: string): void {
    this.store.change((work) => {
      work.options[flagsKey(viewOf(work).editors(work))] = flags;
      work.bookmark.choices = {};
    });
  }

  private edit(role: Role, text: string, isNew: boolean): void {
    // Marks would give away the answer to whatever is typed next.
    delete this.store.work.options[MARKING];
    const put = (work: Work): string => {
      if (role === "grammar") forgetExampleProgram(work);
      return putText(work, role, text);
    };

    // The last letter of a text that is being rubbed out is no loss.
    if (isNew && textOf(this.store.work, role).trim().length > 1) {
      this.editor(role).forgetTyping();
      this.store.replace(put);
      return;
    }
    this.store.draft.isOwn = true;
    this.store.change((work) => {
      if (isNew) put(work);
      else work.texts[role] = text;
      if (role === "program") delete work.options[EXAMPLE_PROGRAM];
      work.bookmark.choices = {};
    });
  }

  private addEditor(role: Role): void {
    const [label, placeholder, signs] = EDITORS[role];
    const header = element("header", {}, element("h2", {}, label), element("span", { className: "name" }));
    const section = element("section", { className: "text", hidden: true }, header);
    section.dataset.text = role;

    // An editor is made when it is first needed, so it must find its place among the others.
    const later = ROLES.slice(ROLES.indexOf(role) + 1).find((other) => this.sections.has(other));
    const next = later ? this.sections.get(later)?.section : this.messages;
    (role === "grammar" ? this.standing : next)?.before(section);

    const editor = new Editor(section, {
      label,
      placeholder,
      wraps: role === "grammar" || role === "program",
      onTooLong: () => tell("That was not put in, since a text may have at most 2 million characters."),
      onEdit: (text, isNew) => this.edit(role, text, isNew),
      onUndo: () => this.undo(role),
    });
    for (const sign of signs) header.append(button(sign, () => editor.type(sign), `Type ${sign} in ${label}`));
    const save = (): void => download(nameOf(this.store.work, role), textOf(this.store.work, role));
    header.append(button("Save", save, `Save ${label} as a file`));
    if (role === "scanner") {
      const remove = (): void =>
        this.store.replace((work) => {
          delete work.texts.scanner;
          setName(work, "scanner", undefined);
          return "The scanner was removed.";
        });
      header.append(button("×", remove, "Remove the scanner"));
    }
    if (role === "grammar" || role === "program") editor.joinInPointing(role);
    if (["grammar", "scanner", "worksheet"].includes(role)) editor.colour([], []);
    this.sections.set(role, { section, editor });
  }
}
