// The right side of the page: runs the view's commands, and displays what they give.
import { element, find, findAll } from "../shared/dom.ts";
import { showAnswer, showTables, startAnswerPane } from "../shared/widgets.ts";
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
  /** Whether nothing has changed since the last answer but the choices in its stepper. */
  private keepsStepper = false;

  /** `onShown` is called once an answer is on the page, and the others whenever its stepper moves or is given a choice. */
  constructor(
    private readonly onShown: (panes: Pane[]) => void,
    private readonly onStep: () => void,
    private readonly onChoice: () => void,
  ) {
    startAnswerPane(this.pane);
  }

  refresh(view: View, work: Work): void {
    this.keepsStepper = false;
    this.refreshAroundStepper(view, work);
  }

  /** A stepper follows a choice by itself. It stays as it is, so that it keeps the keyboard and the full screen. */
  refreshAroundStepper(view: View, work: Work): void {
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
    const waiting = [...commands];
    for (let command = waiting.shift(); command; command = waiting.shift()) {
      const { words, into } = command;
      const job = jobOf(view, work, into ? [...words, "-o", into] : words);
      Object.assign(job.files, written);
      const reply = await this.runner.run({ ...job, prints: into !== undefined });
      if (into) written[into] = reply.printed ?? "";
      const next = (reply.pane && command.next?.(reply.pane)) ?? [];
      waiting.unshift(...next);
      if (next.length === 0 || !reply.pane?.hasFailed) answered.push({ job, ...reply });
    }
    return answered;
  }

  private display(answered: Answered[], work: Work): void {
    this.panes = answered.flatMap(({ pane }) => pane ?? []);

    // The reader keeps their place while typing, but another command's answer begins at its top.
    const commands = answered.map(({ job }) => job.words.join(" ")).join("\n");
    const isAnother = commands !== this.commandsShown;
    this.commandsShown = commands;

    const html = this.panes.map((pane) => pane.html).join("");
    const [traces, shown] = [element("div", { innerHTML: this.keepsStepper ? html : "" }), this.pane].map((root) =>
      findAll(root, "details"),
    );
    if (this.keepsStepper && traces.length === shown.length && !this.panes.some((pane) => pane.hasFailed)) {
      for (const [at, trace] of traces.entries()) showTables(shown[at], trace.innerHTML);
    } else {
      if (isAnother) this.pane.scrollTop = 0;
      const { onStep, onChoice } = this;
      showAnswer(this.pane, html, { bookmark: work.bookmark, onStep, onChoice, fill: (it) => this.fill(it) });
    }
    this.keepsStepper = true;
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
