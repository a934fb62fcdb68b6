// The browser's Back and Forward buttons.
//
// Each view gets an entry in the history. Among the entries of one piece of work, going back changes only
// the view, and never the texts. An entry of other work, such as a link that was pasted, is opened whole.
import type { Store } from "./store.ts";
import { viewOf } from "./views/index.ts";

interface Entry {
  /** A random number that all the entries of one piece of work share. */
  work: number;
  view: string;
}

export class Trail {
  private work: number = (history.state as Entry | null)?.work ?? Math.random();

  constructor(
    private readonly store: Store,
    openLink: () => void,
  ) {
    addEventListener("popstate", ({ state }: { state: Entry | null }) => {
      if (state?.work === this.work) return this.show(state.view);
      this.work = state?.work ?? Math.random();
      openLink();
    });
  }

  goTo(view: string): void {
    const left = viewOf(this.store.work).id;
    if (view === left) return;
    history.replaceState({ work: this.work, view: left } satisfies Entry, "");
    history.pushState({ work: this.work, view } satisfies Entry, "");
    this.show(view);
  }

  private show(view: string): void {
    this.store.change((work) => Object.assign(work, { view }));
  }
}
