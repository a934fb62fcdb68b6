// A worksheet, with a card for each question, and under them the buttons that mark it and hand it in.
import { button, element } from "../../shared/dom.ts";
import { AnswerText } from "../answer-text.ts";
import { closePalette } from "../forms/palette.ts";
import type { Pane, Sheet } from "../protocol.ts";
import { download, fileName } from "../saving.ts";
import { hasWritten, presentSlot } from "../slots.ts";
import type { Store } from "../store.ts";
import { tell } from "../toast.ts";
import { blankFor, canBeMarked, isDrawn, MARKING, slotWanted } from "../views/practice.ts";
import { textOf, type Work } from "../work.ts";
import { CardView, type OnAnswer } from "./card.ts";
import type { Desk } from "./desk.ts";

export class QuestionsDesk implements Desk {
  private readonly title = element("h3");
  private readonly notes = element("div");
  private readonly list = element("div");
  private readonly total = element("div", { role: "status" });
  private readonly mark = Object.assign(
    button("Mark my answer", () => this.askForMarks()),
    { className: "primary" },
  );
  private readonly save = button("Save my answers", () => this.handIn());
  readonly element = element("div", { className: "questions" }, this.title, this.notes, this.list);
  private sheet: Sheet | null = null;
  /** Each card, by all that it was made from. */
  private cards = new Map<string, CardView>();
  private awaitsMarks = false;

  constructor(private readonly store: Store) {
    this.element.append(element("div", { className: "actions" }, this.mark, this.save, this.total));
  }

  show(work: Work, panes: Pane[]): void {
    const [sheet, marked] = [panes[0]?.sheet ?? null, panes[1]];
    if (sheet && presentSlot(work) !== slotWanted(work)) return;
    this.sheet = sheet;
    this.title.textContent = sheet?.name ?? "";
    this.title.hidden = !sheet || isDrawn(work);
    this.mark.hidden = !sheet || !canBeMarked(work, sheet);
    this.save.hidden = !sheet || isDrawn(work);
    this.save.className = this.mark.hidden ? "primary" : "";
    const cards = this.showCards(work, sheet);

    // The total stays in view beside the buttons, and whatever else is said of the whole sheet goes above it.
    this.notes.innerHTML = panes.map((pane) => pane.html).join("");
    this.total.replaceChildren(...this.notes.querySelectorAll(".verdict"));
    const answers = sheet && this.answersIn(work, sheet);
    if (answers?.isInSections === false) this.notes.append(this.noticeOfOwnLayout());
    for (const [at, card] of cards.entries()) {
      card.showAnswer(answers?.isInSections ? answers.answerTo(at) : null);
      if (this.total.hasChildNodes()) card.showFeedback(marked?.feedback[at] ?? null);
      else card.showReading(marked?.feedback[at] ?? null);
    }
    if (this.awaitsMarks && marked) this.revealMarks();
  }

  private showCards(work: Work, sheet: Sheet | null): CardView[] {
    const old = this.cards;
    this.cards = new Map();
    for (const [at, card] of sheet?.cards.entries() ?? []) {
      const key = JSON.stringify([presentSlot(work), at, card.heading, card.form]);
      this.cards.set(key, old.get(key) ?? new CardView(card, this.answering(at, presentSlot(work))));
    }

    const views = [...this.cards.values()];
    if (views.length !== old.size || [...this.cards.keys()].some((key) => !old.has(key))) {
      closePalette();
      this.list.replaceChildren(...views.map((view) => view.element));
    }
    for (const [at, view] of views.entries()) view.showQuestion(sheet?.cards[at].html ?? "");
    return views;
  }

  /** A sheet that has not been begun may have had its questions changed since its blank lines were written. */
  private answersIn(work: Work, sheet: Sheet): AnswerText {
    return new AnswerText(sheet, hasWritten(work) ? textOf(work, "answers") : blankFor(work, sheet));
  }

  private answering(place: number, slot: string | undefined): OnAnswer {
    return (lines, isFromAForm, losesText) => {
      const { sheet, store } = this;
      if (!sheet || presentSlot(store.work) !== slot) return;
      const edit = (work: Work): string => {
        work.texts.answers = this.answersIn(work, sheet).with(place, lines, isFromAForm);
        delete work.options[MARKING];
        return "The typed answer has been removed.";
      };
      store.draft.isOwn = true;
      if (losesText) store.replace(edit);
      else store.change(edit);
    };
  }

  private noticeOfOwnLayout(): HTMLElement {
    const startAgain = (): void =>
      this.store.replace((work) => {
        work.texts.answers = "";
        return "The typed answers have been removed.";
      });
    const why =
      "The forms are hidden, since “Your answers” is not laid out under this sheet’s headings. It counts all the same. ";
    return element(
      "div",
      { className: "notice" },
      element("p", {}, why, button("Start again in the forms", startAgain)),
    );
  }

  private askForMarks(): void {
    this.awaitsMarks = true;
    this.store.change((work) => Object.assign(work.options, { [MARKING]: "on" }));
  }

  private revealMarks(): void {
    this.awaitsMarks = false;
    const first =
      this.element.querySelector(".message, .feedback :is(.no, .unknown)") ?? this.list.querySelector(".feedback");
    first?.scrollIntoView({ block: "nearest" });
  }

  private handIn(): void {
    if (!this.sheet) return;
    const answers = this.answersIn(this.store.work, this.sheet);
    const name = fileName(`answers ${this.sheet.name}`, "txt");
    download(name, answers.asFile());

    const isBlank = (at: number): boolean => answers.isInSections && answers.answerTo(at).length === 0;
    const blank = this.sheet.cards.filter((_, at) => isBlank(at)).map(({ heading }) => heading?.split(" ")[1] ?? "1");
    const lack = blank.length > 0 ? ` It has no answer to question ${blank.join(", ")}.` : "";
    tell(`Hand in the file ${name}.${lack} To go on with it later, open it here.`);
  }
}
