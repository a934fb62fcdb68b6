// A finished tree, which can be folded and searched. It is kept from one answer to the next, and so keeps its place.
import type { TreeNode } from "./data.ts";
import { button, element, origin } from "./dom.ts";
import { Folds } from "./tree-folds.ts";
import { coverLeaves } from "./tree-layout.ts";
import { TreeViewer } from "./tree-viewer.ts";

/** Fold hides subtrees of up to so many nodes, which is about a statement. */
const FOLDED_SIZE = 80;

export class TreeBrowser {
  private readonly tree = new TreeViewer();
  readonly element = this.tree.element;
  private readonly folds = new Folds();
  private readonly search = element("input", { type: "text", placeholder: "Find", ariaLabel: "Find in the tree" });
  private readonly count = element("span", { role: "status" });
  private all: TreeNode[] = [];
  /** For each node that is drawn, its place among all the nodes, and its name. */
  private visible: number[] = [];
  private names: string[] = [];
  private found = -1;
  /** The place of the node that was in the middle of the window before the last change. */
  private middle = 0;

  constructor() {
    const { tree, folds, search } = this;
    const tool = (label: string, use: () => void, name: string): HTMLElement =>
      button(
        label,
        () => {
          use();
          this.layOut();

          // What was in view may now be hidden in a fold, so that fold is shown.
          const kept = this.visible.findLastIndex((index) => index <= Math.max(0, this.middle));
          tree.follow(kept);
        },
        name,
      );
    const fold = tool(
      "Fold",
      () => folds.foldUpTo(Math.min(FOLDED_SIZE, this.all.length / 3)),
      "Fold the small subtrees",
    );
    const next = button("↓", () => this.find(this.found + 1), "Find the next");
    const tools = [search, next, this.count, fold, tool("Unfold", () => folds.unfoldAll(), "Unfold all")];
    this.element.append(element("div", { className: "tree-tools" }, ...tools));
    Object.assign(search, { spellcheck: false, autocapitalize: "off", oninput: () => this.find(0) });
    search.onkeydown = ({ key }) => key === "Enter" && next.click();

    tree.stageOf = (drawn) => {
      const index = this.visible[drawn];
      return `${folds.hiddenBy(index) > 0 ? "folded" : ""} ${index === this.found ? "current" : ""}`;
    };
    tree.walkByKey();
    tree.viewer.window.addEventListener("keydown", ({ key }) => key === "Enter" && this.toggle(tree.reached));
    tree.picture.addEventListener("click", (event) => {
      const drawn = origin(event, "[data-node]")?.dataset.node;
      if (drawn !== undefined && !tree.viewer.wasDragged) this.toggle(Number(drawn));
    });
  }

  setNodes(nodes: TreeNode[]): void {
    coverLeaves(nodes);
    [this.all, this.found, this.count.textContent] = [nodes, -1, ""];
    this.folds.setNodes(nodes);
    this.layOut();
  }

  private toggle(drawn: number): void {
    if (drawn < 0) return;
    this.folds.toggle(this.visible[drawn]);
    this.layOut(drawn);
  }

  /** Draws the nodes that are not hidden. One of them stays where it was on the screen: `anchor`, or one near the middle. */
  private layOut(anchor?: number): void {
    const { tree, folds, all } = this;
    const [old, oldNames, view] = [tree.placed, this.names, tree.viewer.lastSeen];
    const distance = (drawn: number): number =>
      Math.hypot(old[drawn].x - (view.left + view.right) / 2, old[drawn].y - (view.top + view.bottom) / 2);
    const nearest = (among: number[]): number =>
      among.reduce((best, it) => (distance(it) < distance(best) ? it : best), among[0]);
    this.middle = this.visible[nearest([...old.keys()])] ?? 0;

    this.visible = folds.visible();
    this.names = this.visible.map((index) => folds.names[index]);
    const labelled = (index: number): TreeNode =>
      folds.hiddenBy(index) > 0
        ? { ...all[index], label: `${all[index].label} +${folds.hiddenBy(index)}` }
        : all[index];
    tree.setNodes(this.visible.map(labelled), old.length > 0 && (anchor !== undefined || tree.viewer.isMovedByHand));
    if (old.length === 0 || (anchor === undefined && !tree.viewer.isMovedByHand)) return;

    const places = new Map(this.names.map((name, drawn) => [name, drawn]));
    const before = anchor ?? nearest([...old.keys()].filter((drawn) => places.has(oldNames[drawn])));
    const [from, to] = [old[before] ?? old[0], tree.placed[places.get(oldNames[before]) ?? 0]];
    tree.viewer.showFrom(view.left + to.x - from.x, view.top + to.y - from.y);
  }

  /** Goes to the first node, from the place `from` on, whose label has the text that is looked for. */
  private find(from: number): void {
    const wanted = this.search.value.toLowerCase();
    const hits =
      wanted === "" ? [] : [...this.all.keys()].filter((at) => this.all[at].label.toLowerCase().includes(wanted));
    this.found = hits.find((index) => index >= from) ?? hits[0] ?? -1;
    this.count.textContent = wanted === "" ? "" : `${hits.indexOf(this.found) + 1} of ${hits.length}`;
    this.folds.reveal(this.found);
    this.layOut();
    if (this.found < 0) return;
    this.tree.viewer.makeReadable();
    this.tree.follow(this.visible.indexOf(this.found));
  }
}
