// One question: what it asks, the form for its answer, and what has been said of that answer.
import { button, element } from "../../shared/dom.ts";
import type { FormView } from "../forms/form.ts";
import { formView } from "../forms/index.ts";
import { TypedForm } from "../forms/typed.ts";
import type { Card, Feedback } from "../protocol.ts";

/** `losesText` says that something that was typed is being thrown away. */
export type OnAnswer = (lines: string[], isFromAForm: boolean, losesText?: boolean) => void;

export class CardView {
  private readonly question = element("div");
  private readonly place = element("div", { className: "form" });
  private readonly said = element("div", { className: "feedback" });
  readonly element = element("section", { className: "card" }, this.question, this.place, this.said);
  private readonly form: FormView | null = null;
  private readonly inForm: (Node | string)[] = [];
  private readonly typed: TypedForm;
  private readonly asText: Node[];
  private isTyped = false;
  private html = "";
  /** The answer that is on show. */
  private shown: string | null = null;

  constructor({ form, heading }: Card, onAnswer: OnAnswer) {
    const writing = (isFromAForm: boolean) => (lines: string[]) => {
      this.shown = lines.join("\n").trim();
      this.showFeedback(null);
      onAnswer(lines, isFromAForm);
    };
    const name = `Answer to ${heading?.replace(/ \[.*/, "").toLowerCase() ?? "the sheet"}`;
    this.typed = new TypedForm(name, form.type === "text" ? form.signs : [..."→ε"], writing(false));
    this.asText = [this.typed.element];

    const made = formView(form, writing(true));
    if (!made) return;
    this.form = made[0];
    this.inForm = [made[1] && element("div", { className: "hint" }, element("p", {}, made[1])), made[0].element];
    const why = element(
      "p",
      {},
      "This answer has been typed in a way that the form cannot show. It counts all the same. ",
    );
    why.append(button("Start again in the form", () => onAnswer([], true, true)));
    this.asText.push(element("div", { className: "hint" }, why));
  }

  showQuestion(html: string): void {
    if (html === this.html) return;
    this.question.innerHTML = this.html = html;
  }

  /** `null` means that the answer is somewhere in a text that has no sections. */
  showAnswer(lines: string[] | null): void {
    this.place.hidden = lines === null;
    if (lines === null || lines.join("\n").trim() === this.shown) return;
    this.shown = lines.join("\n").trim();
    this.isTyped = !this.form?.read(lines);
    if (this.isTyped) this.typed.read(lines);
    const parts = this.isTyped ? this.asText : this.inForm;
    if (!this.place.contains(parts[parts.length - 1] as Node)) this.place.replaceChildren(...parts);
  }

  showFeedback(feedback: Feedback | null): void {
    this.said.innerHTML = feedback?.html ?? "";
    if (!this.isTyped) this.form?.mark?.(feedback);
  }

  /** What is in a form is read as it stands, so only what was typed is read back. */
  showReading(feedback: Feedback | null): void {
    this.showFeedback(this.place.hidden || (this.isTyped && this.shown !== "") ? feedback : null);
  }
}
