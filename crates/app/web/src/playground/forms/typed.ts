// A box for an answer that is free text, or that its form cannot hold.
import { button, element } from "../../shared/dom.ts";
import type { FormView, OnWrite } from "./form.ts";

export class TypedForm implements FormView {
  readonly element: HTMLElement;
  private readonly box = element("textarea", { spellcheck: false, autocapitalize: "off" });

  constructor(name: string, signs: string[], onWrite: OnWrite) {
    const { box } = this;
    box.ariaLabel = name;
    box.setAttribute("autocorrect", "off");
    const write = (): void => {
      this.fit();
      onWrite(box.value.trim() === "" ? [] : box.value.toWellFormed().split("\n"));
    };
    box.oninput = write;

    const type = (sign: string): void => {
      box.setRangeText(sign, box.selectionStart, box.selectionEnd, "end");
      box.focus();
      write();
    };
    const buttons = signs.map((sign) => button(sign, () => type(sign), `Type ${sign}`));
    this.element = element("div", { className: "typed" }, box, element("div", {}, ...buttons));
  }

  read(lines: string[]): boolean {
    this.box.value = lines.join("\n");
    this.fit();
    return true;
  }

  private fit(): void {
    this.box.rows = Math.min(20, Math.max(3, this.box.value.split("\n").length + 1));
  }
}
