// The browser's history, and Undo.
//
// Each view and each draft gets an entry. The entries of one draft share its newest text, so going back among them
// changes only the view. An entry also holds a copy of its whole draft, for when the tab's storage has none.
//
// Moving through the history never waits for anything, so two quick moves cannot cross. Only the address is written
// later, and only a link that has been pasted is read later.
import { checked, type Draft, findDraft, keepDraft, newDraft } from "./drafts.ts";
import { BadLink, linkTo, readLink } from "./link.ts";
import { begunEarlier, keepRecent, recentWork } from "./recent.ts";
import { withoutKeys } from "./sheets.ts";
import { presentSlot } from "./slots.ts";
import type { Store } from "./store.ts";
import { hush, tell } from "./toast.ts";
import { viewOf } from "./views/index.ts";
import { ROLES, type Role, textOf } from "./work.ts";

/** A browser allows only so many changes of its history in a second. This is the wait, in milliseconds. */
const DELAY = 400;

export class Trail {
  private timer = 0;
  /** Counts what has happened, so that a slow job can tell that it has been overtaken. */
  private turn = 0;
  /** While a link is being read, the present entry is not that of the present draft. */
  private isOpening = false;

  constructor(private readonly store: Store) {
    store.onReplace = (draft, announcement) => {
      this.push(draft);
      if (announcement) tell(announcement, () => this.undo());
    };
    addEventListener("popstate", () => {
      this.keep();
      hush();
      this.arrive();
    });
    addEventListener("pagehide", () => this.keep());
    document.addEventListener("visibilitychange", () => document.hidden && this.keep());
  }

  /** Shows what the page was opened on. A plain address brings back the most recent work. */
  start(): void {
    const [recent] = recentWork();
    if (recent) this.store.draft = newDraft(recent.work);
    this.arrive();
  }

  goTo(view: string): void {
    if (view !== viewOf(this.store.work).id) this.push(this.store.draft, view);
  }

  canUndo(): boolean {
    return findDraft(this.store.draft.parent) !== null;
  }

  /** Goes on to the draft that this one replaced. So Back then undoes the Undo. */
  undo(): void {
    const parent = findDraft(this.store.draft.parent);
    if (!parent) return;
    this.push(parent);
    tell("This is the work as it was. The browser’s Back button returns to what you have just left.");
  }

  /** Ctrl+Z in an editor undoes a replacement of its own text, unless that would take back other work too. */
  undoIn(role: Role): void {
    const { work, replaced } = this.store.draft;
    const before = findDraft(this.store.draft.parent)?.work;
    if (!before || !replaced.includes(role)) return;
    const isAsItWas = (other: Role): boolean =>
      replaced.includes(other) || textOf(work, other) === textOf(before, other);
    if (ROLES.every(isAsItWas) && presentSlot(work) === presentSlot(before)) this.undo();
    else tell("You have done other work since this text was replaced. Undo takes back both.", () => this.undo());
  }

  saveSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), DELAY);
  }

  /** Writes the draft to the storage, to the present entry, and then to the address. */
  async save(): Promise<void> {
    if (this.isOpening) return;
    this.keep();
    history.replaceState(this.store.draft, "");
    const turn = ++this.turn;
    const address = (await linkTo(withoutKeys(this.store.work))) ?? location.href.split("#")[0];
    if (turn === this.turn) history.replaceState(history.state, "", address);
  }

  private keep(): void {
    clearTimeout(this.timer);
    keepDraft(this.store.draft);
    keepRecent(this.store.draft);
  }

  private push(draft: Draft, view = draft.work.view): void {
    this.save();
    if (draft !== this.store.draft) hush();
    draft.work.view = view;
    history.pushState(draft, "");
    this.show(draft);
  }

  private show(draft: Draft): void {
    this.turn++;
    this.isOpening = false;
    this.store.draft = draft;
    this.store.onChange();
  }

  /** Shows the entry that the browser has come to. One with no draft is a link, or the plain address. */
  private async arrive(): Promise<void> {
    const entry = checked(history.state);
    if (entry) {
      const draft = findDraft(entry.id) ?? entry;
      draft.work.view = entry.work.view;
      return this.show(draft);
    }

    const turn = ++this.turn;
    let { draft } = this.store;
    this.isOpening = true;
    try {
      const linked = await readLink();
      const earlier = linked?.view === "practice" ? begunEarlier(linked) : undefined;
      if (earlier) tell("This has the answers that were last written for this sheet on this computer.");
      const work = earlier ? { ...earlier, view: "practice" } : linked;
      if (work) draft = { ...newDraft(work), parent: findDraft(draft.id)?.id ?? null };
    } catch (error) {
      // A link that cannot be opened leaves the work as it is.
      if (!(error instanceof BadLink)) throw error;
      tell(error.message);
    }
    if (turn !== this.turn) return;

    // The entry names its draft at once. A reload that came before the first save would read the link again.
    history.replaceState(draft, "");
    this.show(draft);
  }
}
