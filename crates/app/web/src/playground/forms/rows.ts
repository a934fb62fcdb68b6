// Lines to fill in, and tables: sets, LL(1) and LR tables, traces, tokens, and questions with a few choices.
import { button, element } from "../../shared/dom.ts";
import type { Feedback, Field, Rows } from "../protocol.ts";
import { FieldView } from "./field.ts";
import { type FormView, isNamed, type OnWrite, showMark } from "./form.ts";
import { isAlone, MOST_STATES, read, readAll, ruled, stateIn, type Value, write } from "./words.ts";

/** A table of states begins with so many rows. */
const FIRST_STATES = 3;

interface Row {
  element: HTMLElement;
  label: string;
  cells: FieldView[];
}

export class RowsForm implements FormView {
  readonly element = element("div", { className: "rows" });
  private readonly body = element("tbody");
  private readonly isTable: boolean;
  /** The title of each field's column. */
  private readonly columns: string[];
  private rows: Row[] = [];

  constructor(
    private readonly form: Rows,
    private readonly onWrite: OnWrite,
  ) {
    const { titles, added, rows, isNumbered } = form;
    this.isTable = titles.length > 0;
    const hasLabels = isNumbered || rows.length > 0;
    this.columns = this.isTable ? titles.slice(Number(hasLabels)) : added.map((place) => form.fields[place].name);

    const table = element("table", { className: this.columns.length > 0 ? "ruled" : "blanks" }, this.body);
    const shown = this.isTable ? titles : this.columns;
    const heads = [...shown, ...(added.length > 0 && !isNumbered ? [""] : [])];
    const head = (title: string): HTMLElement => element(title === "" ? "td" : "th", {}, title);
    if (heads.length > 0) table.prepend(element("thead", {}, element("tr", {}, ...heads.map(head))));
    this.element.append(element("div", { className: "scroll" }, table));
    if (added.length > 0) this.element.append(button(isNumbered ? "Add a state" : "Add a row", () => this.grow()));
  }

  read(lines: string[]): boolean {
    const { rows, added, isNumbered } = this.form;
    this.rows = [];
    this.body.replaceChildren();
    for (const { label, fields } of rows) this.addRow(label, fields);

    // A table begins with its titles and a rule.
    const given = lines.filter((line) => line.trim() !== "");
    const squeezed = (line: string): string => line.replace(/\s/g, "");
    const isHeaded = squeezed(given[0] ?? "") === squeezed(ruled([this.form.titles])[0]) && /^[-| ]+$/.test(given[1]);
    if (this.isTable && given.length > 0 && !isHeaded) return false;
    const unfilled = new Set(this.rows);
    if (!given.slice(this.isTable ? 2 : 0).every((line) => this.readLine(line, unfilled))) return false;

    while (added.length > 0 && this.rows.length < (isNumbered ? FIRST_STATES : 1)) this.addBlankRow();
    this.addStatesThatAreNamed();
    this.showWhatIsUnfinished();
    return true;
  }

  private readLine(line: string, unfilled: Set<Row>): boolean {
    const { added, isNumbered } = this.form;
    const number = Number(/^\s*\|\s*(\d+)/.exec(line)?.[1]);
    while (isNumbered && number < MOST_STATES && this.rows.length <= number) unfilled.add(this.addBlankRow());
    if (!isNumbered && added.length > 0) unfilled.add(this.addBlankRow());

    // A table's row without a label begins with the bar of its first cell.
    const text = this.isTable ? line.trim().replace(/\|$/, "") : line.trim();
    for (const row of unfilled) {
      const rest = this.isTable && row.label !== "" ? text.replace(/^\|\s*/, "") : text;
      const fields = row.cells.map(({ field }) => field);
      const markOf = (field: Field): string => (this.isTable ? "|" : field.before);
      const values = rest.startsWith(row.label) ? readAll(fields, rest.slice(row.label.length), markOf) : null;
      if (!values) continue;
      for (const [at, value] of values.entries()) row.cells[at].set(value);
      return unfilled.delete(row) && !this.isUnfinished(row);
    }
    return false;
  }

  private addRow(label: string, places: number[]): Row {
    const row: Row = { element: element("tr"), label, cells: [] };
    const isInColumns = this.columns.length > 0;
    for (const [at, place] of places.entries()) {
      const field = this.form.fields[place];
      const name = [isInColumns ? `row ${label || this.rows.length + 1}` : label, this.columns[at] ?? field.name];
      const options = { name: name.filter(Boolean).join(", "), states: () => this.rows.length + 1 };
      row.cells.push(new FieldView(field, { ...options, hasRoom: !isInColumns, onChange: () => this.write() }));
    }

    if (label !== "") row.element.append(element("th", { scope: "row" }, label));
    const named = ({ field, element: own }: FieldView): HTMLElement =>
      element("div", {}, row.cells.length > 1 ? element("span", { className: "quiet" }, field.name) : "", own);
    if (isInColumns) row.element.append(...row.cells.map((cell) => element("td", {}, cell.element)));
    else row.element.append(element("td", {}, ...row.cells.map(named)));
    if (label === "" && isInColumns) {
      const remove = button("×", () => this.remove(row), "Remove this row");
      row.element.append(element("td", {}, remove));
    }
    this.rows.push(row);
    this.body.append(row.element);
    return row;
  }

  /** A step of a trace begins as a copy of the one before, since little changes. */
  private addBlankRow(): Row {
    const above = this.rows.at(-1);
    const row = this.addRow(this.form.isNumbered ? String(this.rows.length) : "", this.form.added);
    for (const [at, cell] of row.cells.entries()) {
      if (cell.field.first !== null) cell.set(above?.cells[at].value ?? read(cell.field, cell.field.first) ?? []);
    }
    return row;
  }

  private grow(): void {
    if (this.form.isNumbered && this.rows.length >= MOST_STATES) return;
    const row = this.addBlankRow();
    this.showWhatIsUnfinished();
    row.element.scrollIntoView({ block: "nearest" });
    if (!this.form.isNumbered) row.element.querySelector("input")?.focus();
  }

  /** The rows after it get new numbers, so they are all made again. */
  private remove(gone: Row): void {
    const kept = this.rows.filter((row) => row !== gone).map((row) => row.cells.map(({ value }) => value));
    this.rows = [];
    this.body.replaceChildren();
    for (const values of kept) {
      for (const [at, cell] of this.addBlankRow().cells.entries()) cell.set(values[at]);
    }
    this.write();
    (this.element.lastElementChild as HTMLElement).focus();
  }

  private addStatesThatAreNamed(): void {
    const cells = this.form.isNumbered ? this.rows.flatMap((row) => row.cells) : [];
    const last = Math.max(-1, ...cells.flatMap(({ field, value }) => value.map((word) => stateIn(field, word))));
    while (this.rows.length <= last) this.addBlankRow();
  }

  /** The fields that are written. None comes after a word that stands alone, such as `none`. */
  private written({ cells }: Row): FieldView[] {
    return !this.isTable && isAlone(cells[0].field, cells[0].value) ? [cells[0]] : cells;
  }

  /** A table with labels may have blank cells. Any other row means something only once it is whole. */
  private isUnfinished(row: Row): boolean {
    const values: Value[] = this.written(row).map(({ value }) => value);
    const mayHaveBlanks = this.isTable && row.label !== "";
    return !mayHaveBlanks && values.some((value) => value.length > 0) && values.some((value) => value.length === 0);
  }

  private isFilled(row: Row): boolean {
    return !this.isUnfinished(row) && row.cells.some(({ value }) => value.length > 0);
  }

  private showWhatIsUnfinished(): void {
    for (const row of this.rows) row.element.classList.toggle("is-unfinished", this.isUnfinished(row));
  }

  private write(): void {
    this.addStatesThatAreNamed();
    this.showWhatIsUnfinished();
    const isFixed = this.form.added.length === 0;
    const rows = this.rows.filter((row) => isFixed || this.isFilled(row));
    const texts = (row: Row): string[] => this.written(row).map(({ field, value }) => write(field, value));
    const line = (row: Row): string => {
      if (!this.isFilled(row)) return (row.label + row.cells[0].field.before).trimEnd();
      return texts(row).reduce((text, own, at) => text + row.cells[at].field.before + own, row.label);
    };

    if (!rows.some((row) => this.isFilled(row))) this.onWrite([]);
    else if (!this.isTable) this.onWrite(rows.map(line));
    else this.onWrite(ruled([this.form.titles, ...rows.map((row) => [row.label || [], texts(row)].flat())]));
  }

  mark(feedback: Feedback | null): void {
    const filled = this.rows.filter((row) => this.isFilled(row));
    for (const row of this.rows) {
      const name = row.label || filled.indexOf(row) + 1;
      if (this.columns.length === 0) {
        showMark(row.element.lastElementChild as HTMLElement, isNamed(feedback, name), this.isFilled(row), feedback);
        continue;
      }
      for (const [at, { element: own, value }] of row.cells.entries()) {
        const isFilled = value.length > 0 && this.isFilled(row);
        const isWrong = isNamed(feedback, name, this.columns[at]) && (isFilled || !isNamed(feedback, name));
        showMark(own.parentElement as HTMLElement, isWrong, isFilled, feedback);
      }
    }
  }
}
