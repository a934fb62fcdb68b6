// Holds the work. Every change goes through here, so that the page, its history and its link always follow.
import { type Draft, newDraft } from "./drafts.ts";
import { ROLES, textOf, type Work } from "./work.ts";

export class Store {
  /** Is told of every change that needs a new answer. */
  onChange = (): void => {};
  /** Is asked to make a new draft the present one. The announcement may be empty. */
  onReplace = (_draft: Draft, _announcement: string): void => {};

  constructor(public draft: Draft) {}

  get work(): Work {
    return this.draft.work;
  }

  /** A change that loses none of the user's text. */
  change(edit: (work: Work) => void): void {
    edit(this.work);
    this.onChange();
  }

  /**
   * A change that puts other text in place of some. It is made in a new draft, so the old one stays whole.
   * `edit` gives the words that announce it. `isOwn` says that the new text is the user's, and not an example.
   */
  replace(edit: (work: Work) => string, isOwn = true): void {
    const work = structuredClone(this.work);
    Object.assign(work.bookmark, { step: 0, choices: {} });
    const announcement = edit(work);
    const replaced = ROLES.filter((role) => textOf(work, role) !== textOf(this.work, role));
    this.onReplace({ ...newDraft(work), parent: this.draft.id, replaced, isOwn }, announcement);
  }
}
