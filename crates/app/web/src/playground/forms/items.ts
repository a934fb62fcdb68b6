// Boxes of LR items.
import { button, element } from "../../shared/dom.ts";
import type { Feedback, Form } from "../protocol.ts";
import { FieldView } from "./field.ts";
import { type FormView, isNamed, type OnWrite, showMark } from "./form.ts";
import { enterPalette, openPalette } from "./palette.ts";
import { readAll, type Value, write } from "./words.ts";

/** Each item of a set, with its lookaheads. */
type ItemSet = Map<string, Value>;

export class ItemsForm implements FormView {
  readonly element = element("div", { className: "boxes" });
  private boxes: { element: HTMLElement; list: HTMLElement; items: ItemSet }[] = [];
  private readonly add = button("Add a set", () => this.offer(this.addBox(new Map())));

  constructor(
    private readonly form: Form & { type: "items" },
    private readonly onWrite: OnWrite,
  ) {}

  read(lines: string[]): boolean {
    const { item, lookaheads, isOneSet } = this.form;
    const sets: ItemSet[] = isOneSet ? [new Map()] : [];
    for (const line of lines.filter((each) => each.trim() !== "")) {
      const [, number, rest = line] = isOneSet ? [] : (/^I(\d{1,2}):(.*)/.exec(line) ?? []);
      if (number !== undefined && Number(number) < sets.length) return false;
      while (sets.length <= Number(number)) sets.push(new Map());
      const values = readAll(lookaheads ? [item, lookaheads] : [item], rest);
      if (!values?.[0].length || sets.at(-1)?.has(values[0][0]) !== false) return false;
      sets.at(-1)?.set(values[0][0], values[1] ?? []);
    }
    this.showAll(sets.length > 0 ? sets : [new Map()]);
    return true;
  }

  private showAll(sets: ItemSet[]): void {
    this.boxes = [];
    this.element.replaceChildren(this.form.isOneSet ? "" : this.add);
    for (const items of sets) this.addBox(items);
  }

  private nameOf(place: number): string {
    return this.form.isOneSet ? "the set" : `I${place}`;
  }

  /** Gives the place of the new box. */
  private addBox(items: ItemSet): number {
    const [place, list] = [this.boxes.length, element("ul")];
    const name = this.nameOf(place);
    const choose = button("Choose items", () => this.offer(place), `Choose items of ${name}`);
    const header = element("div", {}, element("b", {}, this.form.isOneSet ? "" : name), choose);
    if (!this.form.isOneSet) header.append(button("×", () => this.remove(place), `Remove ${name}`));

    const box = element("div", { className: "box" }, header, list);
    this.boxes.push({ element: box, list, items });
    this.element.insertBefore(box, this.element.lastChild);
    this.showItems(place);
    return place;
  }

  private remove(place: number): void {
    this.showAll(this.boxes.toSpliced(place, 1).map(({ items }) => items));
    this.write();
    this.add.focus();
  }

  private showItems(place: number): void {
    const { list, items } = this.boxes[place];
    list.replaceChildren();
    for (const [item, value] of items) {
      const line = element("li", {}, element("code", {}, item));
      list.append(line);
      if (!this.form.lookaheads) continue;
      const onChange = (): void => {
        items.set(item, field.value);
        this.write();
      };
      const name = `lookaheads of ${item} in ${this.nameOf(place)}`;
      const field = new FieldView(this.form.lookaheads, { name, onChange });
      field.set(value);
      line.append(",", field.element);
    }
  }

  private offer(place: number): void {
    const { element: box, items } = this.boxes[place];
    const show = (): void =>
      openPalette(box.querySelector("button") as HTMLElement, {
        title: `Items of ${this.nameOf(place)}`,
        beside: box,
        groups: this.form.item.words,
        isPicked: (item) => items.has(item),
        onPick: (item) => {
          if (!items.delete(item)) items.set(item, []);
          this.showItems(place);
          this.write();
          show();
        },
      });
    show();
    enterPalette();
  }

  private write(): void {
    const { lookaheads, isOneSet } = this.form;
    const lines: string[] = [];
    for (const [place, { items }] of this.boxes.entries()) {
      let margin = isOneSet ? "" : `${this.nameOf(place)}:`.padEnd(6);
      for (const [item, value] of items) {
        lines.push(
          margin + item + (lookaheads && value.length > 0 ? lookaheads.before + write(lookaheads, value) : ""),
        );
        margin = " ".repeat(margin.length);
      }
    }
    this.onWrite(lines);
  }

  /** One set is marked item by item, and several are marked set by set. */
  mark(feedback: Feedback | null): void {
    for (const [place, { element: box, list, items }] of this.boxes.entries()) {
      if (!this.form.isOneSet) showMark(box, isNamed(feedback, this.nameOf(place)), items.size > 0, feedback);
      for (const [at, item] of this.form.isOneSet ? [...items.keys()].entries() : []) {
        showMark(list.children[at] as HTMLElement, isNamed(feedback, 1, item), true, feedback);
      }
    }
  }
}
