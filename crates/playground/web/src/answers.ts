// The right side of the page: runs the view's commands, and displays what they give.
import { element, find } from "#page/dom.js";
import { showAnswer, startAnswerPane } from "#page/widgets.js";
import { type Answered, showCommands } from "./commands.ts";
import { patch } from "./patch.ts";
import type { Pane } from "./protocol.ts";
import { Cancelled, describeCrash, Runner } from "./runner.ts";
import { type Command, jobOf, type View } from "./views/view.ts";
import type { Work } from "./work.ts";

/**
 * After a job has been cancelled, the next waits for a pause in the typing, in milliseconds. A browser
 * takes a while to stop a busy worker, and one for each key would soon fill the machine.
 */
const PAUSE = 200;

export class Answers {
  readonly pane = find(document, ".answer");
  /** What is on display. */
  panes: Pane[] = [];
  private readonly runner = new Runner();
  private timer = 0;
  private commandsShown = "";

  /** `onShown` is called once an answer is on the page, and `onStep` whenever its stepper moves. */
  constructor(
    private readonly onShown: (panes: Pane[]) => void,
    private readonly onStep: () => void,
  ) {
    startAnswerPane(this.pane);
  }

  refresh(view: View, work: Work): void {
    const isSlow = this.runner.cancel() || this.timer !== 0;
    this.pane.ariaBusy = "true";
    clearTimeout(this.timer);
    if (isSlow) this.timer = setTimeout(() => this.answer(view, work), PAUSE);
    else this.answer(view, work);
  }

  private async answer(view: View, work: Work): Promise<void> {
    this.timer = 0;
    const commands = view.commands(work);
    try {
      if (typeof commands === "string") this.say("notice", commands);
      else this.display(await this.runAll(commands, view, work), work);
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.say("message error", describeCrash(error));
    }
    this.pane.ariaBusy = "false";
    this.onShown(this.panes);
  }

  private async runAll(commands: Command[], view: View, work: Work): Promise<Answered[]> {
    const written: Record<string, string> = {};
    const answered: Answered[] = [];
    for (const { words, into } of commands) {
      const job = jobOf(view, work, into ? [...words, "-o", into] : words);
      Object.assign(job.files, written);
      const reply = await this.runner.run({ ...job, prints: into !== undefined });
      if (into) written[into] = reply.printed ?? "";
      answered.push({ job, ...reply });
    }
    return answered;
  }

  private display(answered: Answered[], work: Work): void {
    this.panes = answered.flatMap(({ pane }) => pane ?? []);

    // The reader keeps their place while typing, but another command's answer begins at its top.
    const commands = answered.map(({ job }) => job.words.join(" ")).join("\n");
    const isAnother = commands !== this.commandsShown;
    this.commandsShown = commands;
    if (isAnother) this.pane.scrollTop = 0;

    const html = this.panes.map((pane) => pane.html).join("");
    showAnswer(this.pane, html, { bookmark: work.bookmark, onStep: this.onStep, fill: (it) => this.fill(it) });
    showCommands(answered);
  }

  /** A tree or a stepper listens to its own elements, so those must not be used again for something else. */
  private fill(html: string): void {
    if (this.pane.querySelector(".viewer, .stepper")) this.pane.innerHTML = html;
    else patch(this.pane, html);
  }

  private say(className: string, sentence: string): void {
    this.panes = [];
    showAnswer(this.pane, element("div", { className, role: "status" }, element("p", {}, sentence)).outerHTML);
    showCommands([]);
  }
}
