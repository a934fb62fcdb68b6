// A desk is a part of the page in which the user works, and does not only read. It outlives each answer, and so keeps the keyboard.
import type { Pane } from "../protocol.ts";
import type { Work } from "../work.ts";

export type DeskName = "questions" | "drawing" | "class";

export interface Desk {
  element: HTMLElement;
  /** `panes` are the answers to the view's commands. There are none if it has no commands. */
  show(work: Work, panes: Pane[]): void;
}
