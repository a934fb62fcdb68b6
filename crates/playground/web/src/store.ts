// Holds the work. Every change goes through here, so that the page and its link always follow.
import { tell } from "./toast.ts";
import type { Work } from "./work.ts";

export class Store {
  /** Is told of every change that needs a new answer. */
  onChange = (): void => {};

  constructor(public work: Work) {}

  change(edit: (work: Work) => void): void {
    edit(this.work);
    this.onChange();
  }

  /** A change that throws some of the user's text away. It is announced, and can be undone. */
  replace(announcement: string, edit: (work: Work) => void): void {
    const before = structuredClone(this.work);
    this.work.bookmark = { step: 0, choices: {} };
    this.change(edit);
    tell(announcement, () => this.change((work) => Object.assign(work, before)));
  }
}
