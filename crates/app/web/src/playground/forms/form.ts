// What every form is. The answer's text is the only record: a form writes it, and reads back what it could have written.
import type { Feedback } from "../protocol.ts";

export interface FormView {
  element: HTMLElement;
  /** Shows an answer. This is false if the form cannot hold all of it. No lines are a blank answer. */
  read(lines: string[]): boolean;
  /** Shows which parts are wrong. With `null`, nothing is shown. */
  mark?(feedback: Feedback | null): void;
}

/** Is given the whole answer after each change, or no lines if nothing is filled in. */
export type OnWrite = (lines: string[]) => void;

/** Marks one part of an answer. One that is blank is never ticked. */
export function showMark(part: HTMLElement, isWrong: boolean, isFilled: boolean, feedback: Feedback | null): void {
  const isKnown = feedback !== null && (feedback.isRight === true || feedback.wrong.length > 0);
  if (isKnown && (isWrong || isFilled)) part.dataset.mark = isWrong ? "wrong" : "right";
  else delete part.dataset.mark;
}

/** Whether the feedback names a whole row, or else this `part` of it. */
export function isNamed(feedback: Feedback | null, row: string | number, part?: string): boolean {
  return !!feedback?.wrong.some((spot) => spot.row === String(row) && (spot.part === null || spot.part === part));
}
