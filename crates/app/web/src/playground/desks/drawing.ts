// The automaton editor, on the text of the Automata view.
import { DrawingEditor } from "../drawing/editor.ts";
import type { Store } from "../store.ts";
import { drawingJob } from "../views/automata.ts";
import { textOf, type Work } from "../work.ts";
import type { Desk } from "./desk.ts";

export class DrawingDesk implements Desk {
  private readonly editor: DrawingEditor;
  readonly element: HTMLElement;
  /** How the text was last read, apart from the text itself. */
  private settings = "";

  constructor(store: Store) {
    this.editor = new DrawingEditor({
      symbols: [],
      jobFor: (text, flags) => drawingJob(store.work, text, flags),
      onWrite: (text, replacesTyping) => {
        // The flags said how to read the old text, and the table needs none.
        const edit = (work: Work): string => {
          work.texts.automaton = text;
          delete work.options["flags.automaton"];
          this.settings = JSON.stringify(drawingJob(work, "", []));
          return "The text is now the table of the drawing.";
        };
        store.draft.isOwn = true;
        if (replacesTyping) store.replace(edit);
        else store.change(edit);
      },
    });
    this.element = this.editor.element;
  }

  show(work: Work): void {
    const settings = JSON.stringify(drawingJob(work, "", []));
    this.editor.show(textOf(work, "automaton"), settings !== this.settings);
    this.settings = settings;
  }
}
