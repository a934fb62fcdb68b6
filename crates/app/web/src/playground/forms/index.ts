// The view for each sort of form, and a sentence on how it is used.
import { DrawingEditor } from "../drawing/editor.ts";
import type { Form } from "../protocol.ts";
import { DerivationsForm } from "./derivations.ts";
import type { FormView, OnWrite } from "./form.ts";
import { ItemsForm } from "./items.ts";
import { RowsForm } from "./rows.ts";
import { TreeForm } from "./tree.ts";

const CONFLICT = "For a conflict, press the cell again, and add another entry.";

/** Gives `null` for free text. */
export function formView(form: Form, onWrite: OnWrite): [view: FormView, hint: string] | null {
  switch (form.type) {
    case "rows":
      return [new RowsForm(form, onWrite), hintForRows(form)];
    case "items":
      return [
        new ItemsForm(form, onWrite),
        form.lookaheads ? "Choose the items, and then the lookaheads of each." : "",
      ];
    case "derivations":
      return [new DerivationsForm(form, onWrite), "Press a nonterminal, and choose the production that replaces it."];
    case "tree":
      return [new TreeForm(form, onWrite), "Press a nonterminal, and choose the production that gives its children."];
    case "automaton":
      return [drawn(form.symbols, onWrite), ""];
    case "text":
      return null;
  }
}

function hintForRows({ titles, added, isNumbered, fields }: Form & { type: "rows" }): string {
  if (isNumbered) return `Press a cell to fill it, or type s3, r2 or acc. Number the states as you like. ${CONFLICT}`;
  if (fields.some(({ first }) => first !== null)) {
    return "Each row has the stack, with its top on the right, the rest of the input, and the action that is taken next.";
  }
  if (titles.length > 0) return `Press a cell to fill it. ${CONFLICT}`;
  if (added.length > 0) return "Press a cell to fill it.";
  return fields.some(({ open }) => open === "{") ? "Press each member of a set. ∅ is the empty set." : "";
}

function drawn(symbols: string[], onWrite: OnWrite): FormView {
  const editor = new DrawingEditor({
    symbols,
    onWrite: (text) => onWrite(text === "" ? [] : text.trimEnd().split("\n")),
  });
  return {
    element: editor.element,
    read(lines) {
      editor.show(lines.length === 0 ? "" : `${lines.join("\n")}\n`);
      return true;
    },
  };
}
