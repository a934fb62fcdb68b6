// One text, in CodeMirror.
import { defaultKeymap, history, historyKeymap, undo } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from "@codemirror/view";
import type { Place, Text } from "../shared/data.ts";
import { addPane, isSamePlace, point, pointInText } from "../shared/pointing.ts";
import { colouring } from "./colouring.ts";
import { decorations, lighting, marking, reading } from "./decorations.ts";
import type { Coloured, LineMark, Underline } from "./protocol.ts";
import { MOST_BYTES } from "./work.ts";

/** Marks a change that the page made, and the user did not type. */
const byThePage = Annotation.define<boolean>();

export interface EditorOptions {
  label: string;
  placeholder: string;
  /** Whether long lines are wrapped. Those of a table must not be. */
  wraps: boolean;
  /** `isNew` says that nothing but white space is left of the text that was there. */
  onEdit(text: string, isNew: boolean): void;
  /** Is called for Ctrl+Z when there is no typing left to undo. */
  onUndo(): void;
  onTooLong(): void;
}

export class Editor {
  readonly view: EditorView;
  private readonly colours = new Compartment();
  private readonly typing = new Compartment();
  private colouredNames: string | null | undefined;
  /** Whether it has no underlines and no marks. */
  private isBare = true;
  private lit: Place = [0, 0];

  constructor(parent: HTMLElement, options: EditorOptions) {
    const undoOrPassOn = (view: EditorView): boolean => {
      if (!undo(view)) options.onUndo();
      return true;
    };
    const extensions: Extension = [
      lineNumbers(),
      options.wraps ? EditorView.lineWrapping : [],
      this.typing.of(history()),
      keymap.of([{ key: "Mod-z", run: undoOrPassOn, preventDefault: true }, ...defaultKeymap, ...historyKeymap]),
      placeholder(options.placeholder),
      EditorView.contentAttributes.of({ "aria-label": options.label, tabindex: "0" }),
      EditorView.updateListener.of((update) => report(update, options)),

      // A dropped file is the page's business, since it must be decoded.
      EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
      EditorState.changeFilter.of((change) => {
        if (change.newDoc.length > MOST_BYTES) options.onTooLong();
        return change.newDoc.length <= MOST_BYTES;
      }),
      decorations,
      this.colours.of([]),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  /** Replaces the text, if it is another. */
  setText(text: string): void {
    const old = this.view.state.doc;
    if (old.toString() === text) return;
    this.view.dispatch({
      changes: { from: 0, to: old.length, insert: text },
      annotations: byThePage.of(true),
    });
    this.forgetTyping();
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** The editor's own undo is only for typing. It would bring an old text back without its settings. */
  forgetTyping(): void {
    this.view.dispatch({ effects: this.typing.reconfigure([]) });
    this.view.dispatch({ effects: this.typing.reconfigure(history()) });
  }

  type(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text), { scrollIntoView: true });
    this.view.focus();
  }

  goTo(place: Place): void {
    const [anchor, head] = this.inside(place);
    this.view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    this.view.focus();
  }

  /** Types over the selection, unless the text has changed since that was `old`. */
  replaceSelected(old: string, text: string): void {
    const { from, to } = this.view.state.selection.main;
    if (this.view.state.sliceDoc(from, to) === old) this.type(text);
  }

  /** A pasted grammar is coloured by its `readings`. Any other text has none, and is coloured by its looks. */
  colour(nonterminals: string[], readings: Coloured[]): void {
    this.view.dispatch({ effects: reading(readings.map(([place, name]) => [this.inside(place), name])) });
    const names = readings.length > 0 ? null : nonterminals.join("\n");
    if (this.colouredNames === names) return;
    this.colouredNames = names;
    this.view.dispatch({ effects: this.colours.reconfigure(names === null ? [] : colouring(nonterminals)) });
  }

  annotate(underlines: Underline[], marks: LineMark[]): void {
    const wasBare = this.isBare;
    this.isBare = underlines.length + marks.length === 0;
    if (wasBare && this.isBare) return;

    const diagnostics = underlines.map(({ place, severity, message }) => {
      const [from, to] = this.inside(place);
      return { from, to, message, severity: severity === "note" ? ("info" as const) : severity };
    });
    const { state } = this.view;
    this.view.dispatch(setDiagnostics(state, diagnostics), { effects: marking(marks, state.doc) });
  }

  /** Makes it one of the panes that light each other. The mouse points, and so does the cursor. */
  joinInPointing(text: Text): void {
    const { view } = this;
    addPane({ element: view.dom, light: (pointer, source) => this.light(pointer[text] ?? [0, 0], source) });
    view.dom.addEventListener("mousemove", ({ clientX: x, clientY: y, buttons }) => {
      const under = view.posAndSideAtCoords({ x, y });
      if (buttons === 0) pointInText(text, under && under.pos - (under.assoc < 0 ? 1 : 0), view.dom);
    });
    view.dom.addEventListener("mouseleave", () => point(null));
    view.dom.addEventListener("keyup", ({ key }) => {
      if (key.startsWith("Arrow")) pointInText(text, view.state.selection.main.head, view.dom);
    });
  }

  private light(place: Place, source: Element | null): void {
    if (isSamePlace(place, this.lit)) return;
    this.lit = place;
    const [from, to] = this.inside(place);
    this.view.dispatch({ effects: lighting([from, to]) });

    // The text must not move under someone who is typing in it or pointing at it.
    const isInUse = source === this.view.dom || (source === null && this.view.hasFocus);
    if (from === to || isInUse) return;
    const [{ top, bottom }, box] = [this.view.lineBlockAt(from), this.view.scrollDOM];
    if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight - 20) {
      box.scrollTop = top - box.clientHeight / 3;
    }
  }

  /** An answer may be about the text as it was a moment ago. */
  private inside([from, to]: Place): Place {
    const { length } = this.view.state.doc;
    return [Math.min(from, length), Math.min(to, length)];
  }
}

function report(update: ViewUpdate, { onEdit }: EditorOptions): void {
  if (!update.docChanged || update.transactions.some((change) => change.annotation(byThePage))) return;
  let isNew = true;
  update.changes.iterGaps((from, _to, length) => {
    isNew &&= !/\S/.test(update.startState.sliceDoc(from, from + length));
  });
  onEdit(update.state.doc.toString().toWellFormed(), isNew);
}
