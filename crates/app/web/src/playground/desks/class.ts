// A week's homework, for the teacher: from the sheet, by way of the class's download, to the gradebook.

import { decisionsIn, startDeciding } from "../../shared/deciding.ts";
import { button, element, findAll } from "../../shared/dom.ts";
import { classFiles, DECISIONS } from "../class-files.ts";
import { askInTurn, explainFailure } from "../errands.ts";
import { addQuestionMenu } from "../new-questions.ts";
import { openFiles } from "../opening.ts";
import type { Pane } from "../protocol.ts";
import { type Choosing, chooseFiles, download } from "../saving.ts";
import { hasTeachersSheet, isStudentsCopy, saveStudentsCopy, shareStudentsCopy } from "../sheets.ts";
import type { Store } from "../store.ts";
import { tell } from "../toast.ts";
import { COLUMN, classView, columnOf, gradeClass, isPersonal, ownSheets } from "../views/class.ts";
import { type Command, jobOf } from "../views/view.ts";
import { hasText, type Work } from "../work.ts";
import type { Desk } from "./desk.ts";

export class ClassDesk implements Desk {
  readonly element = element("div", { className: "class" });
  private readonly states = [0, 1, 2].map(() => element("span", { className: "quiet" }));
  private readonly column = element("select", { ariaLabel: "Column for the marks" });
  private readonly handOut: HTMLButtonElement[];
  private readonly ownSheets = button("A sheet for each student", () =>
    this.saveAttachment(ownSheets(this.store.work), "sheets.zip"),
  );
  private readonly summary = element("div");
  private readonly review = element("div", { className: "review" });
  private readonly actions = element("div", { className: "actions" });
  private readonly progress = element("span", { role: "status" });
  /** The sheet and the download that the review is about, and the answers that are in it. */
  private reviewed = "";
  private reviewedDownload: unknown;

  constructor(private readonly store: Store) {
    const open = (label: string, options: Choosing): HTMLElement =>
      button(label, () => chooseFiles(options, (files) => openFiles(files, store)));
    const step = (words: string, ...parts: Node[]): HTMLElement =>
      element("li", {}, element("p", {}, words), element("div", {}, ...parts));
    this.handOut = [
      button("Link for students", () => shareStudentsCopy(store.work)),
      button("File for students", () => saveStudentsCopy(store.work)),
    ];
    this.column.onchange = () => store.change((work) => Object.assign(work.options, { [COLUMN]: this.column.value }));

    const steps = element(
      "ol",
      {},
      step(
        "Write your sheet under “Worksheet”, or open it. Practice shows it as students see it.",
        addQuestionMenu(store),
        this.states[0],
      ),
      step("Give out the students’ copy, which has no keys.", ...this.handOut, this.ownSheets),
      step(
        "Drop the class’s download here: the zip from Canvas, Moodle or Gradescope, or the students’ files.",
        open("Choose a zip or files", { multiple: true }),
        open("Choose a folder", { webkitdirectory: true }),
        this.states[1],
      ),
      step(
        "To put the marks in your gradebook, drop its CSV file here too. None of these files leaves this computer.",
        open("Choose the gradebook", { accept: ".csv" }),
        this.states[2],
        this.column,
      ),
    );
    this.actions.append(
      Object.assign(
        button("Save the gradebook", () => this.saveGradebook()),
        { className: "primary" },
      ),
      button("Save feedback", () =>
        this.saveAttachment(gradeClass(store.work, "--feedback", "feedback.zip"), "feedback.zip"),
      ),
      button("Save decisions", () => this.areValid() && download(DECISIONS, decisionsIn(this.review))),
      this.progress,
    );
    this.element.append(steps, this.summary, this.review, this.actions);
    this.review.addEventListener("change", () => this.useDecisions());
  }

  show(work: Work, [pane]: Pane[]): void {
    const { download: given, roster } = classFiles;
    const worth = pane?.sheet
      ? `It is out of ${pane.sheet.outOf}. A line such as “points: 4” sets a question’s points.`
      : "";
    const sheetState = isStudentsCopy(work)
      ? "This is the students’ copy. Open your own sheet, which has the keys."
      : worth;
    const rosterState = isPersonal(work) ? "This sheet needs it, since each student has their own questions." : "";
    const states = [
      hasText(work, "worksheet") || !given ? sheetState : "The sheet is missing.",
      given?.name,
      roster?.name ?? rosterState,
    ];
    for (const [at, state] of states.entries()) this.states[at].textContent = state ?? "";
    for (const each of this.handOut)
      Object.assign(each, { hidden: isPersonal(work), disabled: !hasTeachersSheet(work) });
    Object.assign(this.ownSheets, { hidden: !isPersonal(work), disabled: !roster });

    const titles = (roster?.titles ?? []).map((title) => element("option", {}, title));
    this.column.replaceChildren(element("option", { value: "" }, "Choose the column for the marks"), ...titles);
    Object.assign(this.column, { value: columnOf(work), hidden: !roster });

    const failure = pane?.hasFailed ? pane.html : "";
    const answer = element("div", { innerHTML: (pane?.messages ?? "") + (given ? (pane?.html ?? "") : failure) });
    const review = answer.querySelector(".review");
    review?.remove();
    const wasOpen = this.summary.querySelector("details")?.open;
    this.summary.replaceChildren(...answer.children);
    if (wasOpen) this.summary.querySelector("details")?.setAttribute("open", "");
    this.actions.hidden = this.review.hidden = !review;
    if (review) this.showReview(review, work);
  }

  /** The boxes stay as they are for as long as they are about the same answers. */
  private showReview(review: Element, work: Work): void {
    const about = findAll(review, ".decision").map(({ dataset }) => [
      dataset.student,
      dataset.question,
      dataset.answer,
    ]);
    const reviewed = JSON.stringify([about, work.texts.worksheet, classFiles.earlier]);
    if (reviewed === this.reviewed && classFiles.download === this.reviewedDownload) return;

    // What was typed comes back from the browser's storage, into boxes that hold only the earlier file's decisions.
    if (classFiles.decisions !== classFiles.earlier) {
      this.store.change(() => Object.assign(classFiles, { decisions: classFiles.earlier }));
      return;
    }
    [this.reviewed, this.reviewedDownload] = [reviewed, classFiles.download];
    this.review.replaceChildren(...review.children);
    startDeciding(this.review, this.progress);
    this.summary.scrollIntoView({ block: "nearest" });
    this.useDecisions();
  }

  private useDecisions(): void {
    const text = decisionsIn(this.review);
    const decisions = text.trim().includes("\n") ? text : undefined;
    if (decisions !== classFiles.decisions) this.store.change(() => Object.assign(classFiles, { decisions }));
  }

  private areValid(): boolean {
    return [...this.review.querySelectorAll("input")].every((input) => input.reportValidity());
  }

  private async saveGradebook(): Promise<void> {
    const { work } = this.store;
    if (!this.areValid()) return;
    if (classFiles.roster && columnOf(work) === "") {
      this.column.focus();
      return tell("First choose the gradebook’s column for the marks.");
    }

    this.useDecisions();
    const reply = await askInTurn({ ...jobOf(classView, work, gradeClass(work)), prints: true });
    if (reply?.pane) return explainFailure(reply.pane);
    if (!reply) return;
    download("gradebook.csv", reply.printed ?? "");
    const undecided = findAll(this.review, "section .points").filter((box) => !(box as HTMLInputElement).value);
    tell(
      `gradebook.csv has been saved.${undecided.length > 0 ? " A student who has an undecided answer has no mark in it." : ""}`,
    );
  }

  private async saveAttachment(command: Command, name: string): Promise<void> {
    const reply = await askInTurn({ ...jobOf(classView, this.store.work, command), prints: true });
    if (reply?.pane) explainFailure(reply.pane);
    else if (reply?.attachment) download(name, new Uint8Array(reply.attachment));
  }
}
