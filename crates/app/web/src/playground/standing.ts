// The classes that the grammar is in, which are shown under its editor in every view.
import type { Pane } from "./protocol.ts";
import { Cancelled, Runner } from "./runner.ts";
import { hasLanguage, jobOf, onGrammar, type View } from "./views/view.ts";
import type { Work } from "./work.ts";

/** `check` may be slow, so it waits for a pause in the typing. This is in milliseconds. */
const PAUSE = 400;

export class Standing {
  private readonly runner = new Runner();
  private timer = 0;
  private asked = "";

  constructor(private readonly show: (pane: Pane | null) => void) {}

  refresh(view: View, work: Work): void {
    if (!view.editors(work).includes("grammar")) return;
    const job = jobOf(view, work, { words: onGrammar(work, "check") });
    const subject = JSON.stringify([job.words, job.flags, work.texts.grammar, work.texts.scanner]);
    if (subject === this.asked) return;
    this.asked = subject;

    // The classes of an older grammar must not stand under a newer one.
    this.show(null);
    this.runner.cancel();
    clearTimeout(this.timer);
    if (!hasLanguage(work)) return;

    // If this crashes, there are no classes to show. The Conflicts view runs the same job, and says why.
    const ask = () =>
      this.runner.run(job).then(
        ({ pane }) => this.show(pane),
        (error) => error instanceof Cancelled || this.show(null),
      );
    this.timer = setTimeout(ask, PAUSE);
  }
}
