// The right side of the page: runs the view's commands, and displays what they give.
import { element, find, findAll } from "../shared/dom.ts";
import type { TreeBrowser } from "../shared/tree-browser.ts";
import { showAnswer, showTables, startAnswerPane } from "../shared/widgets.ts";
import { type Answered, showCommands } from "./commands.ts";
import type { Desk, DeskName } from "./desks/desk.ts";
import { closePalette } from "./forms/palette.ts";
import { RowsInSight } from "./patch.ts";
import type { Pane, Reply } from "./protocol.ts";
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
  private readonly rows = new RowsInSight(this.pane);
  private timer = 0;
  private turn = 0;
  private commandsShown = "";
  /** The replies to the last commands, by their jobs. A question need not be set again each time that its answer changes. */
  private replies = new Map<string, Reply>();
  private trees: TreeBrowser[] = [];
  /** Whether nothing has changed since the last answer but the choices in its stepper. */
  private keepsStepper = false;

  /** `onShown` is called once an answer is on the page, and the others whenever its stepper moves or is given a choice. */
  constructor(
    private readonly desks: Record<DeskName, Desk>,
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
    this.turn++;
    clearTimeout(this.timer);
    if (isSlow) this.timer = setTimeout(() => this.answer(view, work), PAUSE);
    else this.answer(view, work);
  }

  private async answer(view: View, work: Work): Promise<void> {
    this.timer = 0;
    const { turn } = this;
    const commands = view.commands(work);
    try {
      const answered = await this.runAll(typeof commands === "string" ? [] : commands, view, work);
      if (turn !== this.turn) return;
      this.rows.forget();
      if (typeof commands === "string") this.say("notice", commands);
      else this.display(answered, view, work);
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.say("message error", describeCrash(error));
    }

    // A desk may have changed the work, and so have asked for another answer.
    if (turn !== this.turn) return;
    this.pane.ariaBusy = "false";
    this.onShown(this.panes);
  }

  private async runAll(commands: Command[], view: View, work: Work): Promise<Answered[]> {
    const written: Record<string, string> = {};
    const answered: Answered[] = [];
    const waiting = [...commands];
    const replies = new Map<string, Reply>();
    for (let command = waiting.shift(); command; command = waiting.shift()) {
      const { words, into } = command;
      const job = jobOf(view, work, { ...command, words: into ? [...words, "-o", into] : words });
      Object.assign(job.files, written);
      const key = job.enclosed ? "" : JSON.stringify(job);
      const reply = this.replies.get(key) ?? (await this.runner.run({ ...job, prints: into !== undefined }));
      if (key !== "") replies.set(key, reply);
      if (into) written[into] = reply.printed ?? "";
      const next = (reply.pane && command.next?.(reply.pane)) ?? [];
      waiting.unshift(...next);
      answered.push({ job, ...reply });
    }
    this.replies = replies;
    return answered;
  }

  private display(answered: Answered[], view: View, work: Work): void {
    this.panes = answered.flatMap(({ pane }) => pane ?? []);
    showCommands(answered);
    const name = view.desk?.(work);
    if (name) {
      this.showDesk(this.desks[name], work);
      return;
    }

    // The reader keeps their place while typing, but another command's answer begins at its top.
    const commands = answered.map(({ job }) => job.words.join(" ")).join("\n");
    const isAnother = commands !== this.commandsShown;
    this.commandsShown = commands;

    if (isAnother) this.trees = [];

    const html = this.panes.map((pane) => view.htmlOf?.(work, pane) ?? pane.html).join("");
    const [traces, shown] = [element("div", { innerHTML: this.keepsStepper ? html : "" }), this.pane].map((root) =>
      findAll(root, "details"),
    );
    if (this.keepsStepper && traces.length === shown.length && !this.panes.some((pane) => pane.hasFailed)) {
      for (const [at, trace] of traces.entries()) showTables(shown[at], trace.innerHTML);
    } else {
      if (isAnother) this.pane.scrollTop = 0;
      const { onStep, onChoice, trees } = this;
      showAnswer(this.pane, html, {
        bookmark: work.bookmark,
        onStep,
        onChoice,
        trees,
        fill: (it) => this.fill(it, isAnother),
      });
    }
    this.keepsStepper = true;
  }

  private showDesk(desk: Desk, work: Work): void {
    if (desk.element.parentElement !== this.pane) {
      this.pane.replaceChildren(desk.element);
      [this.pane.scrollTop, this.commandsShown] = [0, ""];
    }
    desk.show(work, this.panes);
  }

  /** A tree or a stepper listens to its own elements, so those must not be used again for something else. */
  private fill(html: string, isAnother: boolean): void {
    closePalette();
    if (!isAnother && this.fillAroundTree(html)) return;
    if (isAnother || this.pane.querySelector(".viewer, .stepper")) this.pane.innerHTML = html;
    else this.rows.patch(html);
  }

  /** A tree that stays on the page need not be measured again. This is false if the answer has changed its shape. */
  private fillAroundTree(html: string): boolean {
    const [verdict, tree, ...others] = this.pane.children;
    if (!tree || tree !== this.trees[0]?.element || others.length > 0) return false;
    const [newVerdict, holder, ...more] = element("div", { innerHTML: html }).children;
    if (!holder?.matches("[data-widget=tree]") || more.length > 0) return false;
    if (!verdict.isEqualNode(newVerdict)) verdict.replaceWith(newVerdict);
    this.trees[0].setNodes(JSON.parse(holder.textContent));
    return true;
  }

  private say(className: string, sentence: string): void {
    this.panes = [];
    showAnswer(this.pane, element("div", { className, role: "status" }, element("p", {}, sentence)).outerHTML);
    showCommands([]);
  }
}
