// A tree of any size. Only the nodes that are in view are drawn, so a long program scrolls smoothly.

import type { Place, Pointer, Text, TreeNode } from "./data.ts";
import { element, origin, shape } from "./dom.ts";
import { addPane, isSamePlace, point } from "./pointing.ts";
import { layOutTree, type Placed } from "./tree-layout.ts";
import { Viewer } from "./zoom.ts";

const NODE_HEIGHT = 28;

/** Nodes this far outside the window are drawn too. */
const OVERSCAN = 250;
/** Below this scale no label could be read, so only the branches are drawn. */
const LEAST_FOR_LABELS = 0.2;

export class TreeViewer {
  readonly picture: SVGSVGElement;
  readonly viewer: Viewer;
  readonly spoken: HTMLElement;
  readonly element: HTMLElement;

  nodes: TreeNode[] = [];
  placed: Placed[] = [];
  pointer: Pointer = {};
  /** The node that the window keeps in view, and the one that the arrow keys have reached. */
  followed = 0;
  reached = -1;

  /** The class of a node in the style sheet, or `null` if it is not there yet. A stepper replaces this. */
  stageOf: (index: number) => string | null = () => "";

  constructor(options: { least?: number } = {}) {
    this.picture = shape("svg", { class: "tree", role: "img", "aria-label": "A tree" });
    this.viewer = new Viewer(this.picture, { fillsItsPane: true, ...options });
    this.viewer.onMove = () => this.draw();
    this.viewer.onResize = () => this.follow(this.followed);
    this.spoken = element("span", { className: "unseen", ariaLive: "polite" });
    this.element = this.viewer.element;
    this.element.append(this.spoken);

    this.picture.addEventListener("pointerover", (event) => {
      const index = origin(event, "[data-node]")?.dataset.node;
      point(index === undefined ? null : this.nodes[Number(index)], this.element);
    });
    this.picture.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));
  }

  /** With its `element` and `light`, this makes it one of the panes that light each other. */
  places(text: Text): (Place | undefined)[] {
    return this.nodes.map((node) => node[text]);
  }

  /** `keepsPlace` says that the window is not to go back to the root. */
  setNodes(nodes: TreeNode[], keepsPlace = false): void {
    const { placed, width, height } = layOutTree(nodes);
    Object.assign(this, { nodes, placed, followed: keepsPlace ? -1 : 0 });
    this.reached = Math.min(this.reached, nodes.length - 1);
    this.viewer.isMovedByHand ||= keepsPlace;
    this.viewer.setSize(width, height);
    addPane(this);
  }

  follow(index: number): void {
    this.followed = index;
    const node = this.placed[index];
    if (node) this.viewer.follow(node.x, node.y);
  }

  /** The arrow keys go to a node's parent, its first child, and its siblings. */
  walkByKey(): void {
    Object.assign(this.viewer.window, {
      role: "group",
      ariaLabel: "A tree. The arrow keys go from node to node, and Enter folds one.",
    });
    this.viewer.window.addEventListener("keydown", (event) => {
      if (!event.key.startsWith("Arrow") || event.altKey) return;
      event.preventDefault();
      this.reached = this.reached < 0 ? 0 : (this.neighbour(this.reached, event.key) ?? this.reached);
      this.spoken.textContent = this.nodes[this.reached].label;
      this.follow(this.reached);
      point(this.nodes[this.reached], this.element);
    });
  }

  neighbour(index: number, key: string): number | undefined {
    const { parent, children } = this.placed[index];
    if (key === "ArrowDown") return children[0];
    if (parent < 0) return undefined;
    if (key === "ArrowUp") return parent;
    const siblings = this.placed[parent].children;
    return siblings[siblings.indexOf(index) + (key === "ArrowRight" ? 1 : -1)];
  }

  light(pointer: Pointer, source: Element | null): void {
    // With no source the pointer is a stepper's own, and that has its own way to show where it is.
    this.pointer = source ? pointer : {};
    const first = this.nodes.findIndex((node, index) => this.isLit(node) && this.stageOf(index) !== null);
    if (first >= 0 && source !== this.element && pointer.program) this.follow(first);
    for (const drawn of this.picture.querySelectorAll("[data-node]")) {
      drawn.classList.toggle("lit", this.isLit(this.nodes[Number(drawn.getAttribute("data-node"))]));
    }
  }

  isLit(node: TreeNode): boolean {
    const { grammar, program } = this.pointer;
    if ("label" in this.pointer) return node === this.pointer;
    if (program) return isSamePlace(node.program, program) && !node.grammar;
    return isSamePlace(node.grammar, grammar);
  }

  draw(): void {
    const view = this.viewer.inView();
    const [left, right] = [view.left - OVERSCAN, view.right + OVERSCAN];
    const [top, bottom] = [view.top - OVERSCAN, view.bottom + OVERSCAN];
    const labels = shape("g");
    let branches = "";
    this.placed.forEach(({ x, y, parent }, index) => {
      const stage = y < top || y > bottom ? null : this.stageOf(index);
      if (stage === null) return;
      if (x >= left && x <= right && this.viewer.scale >= LEAST_FOR_LABELS) labels.append(this.drawNode(index, stage));

      // A branch may cross the window though neither of its ends is in it.
      const above = this.placed[parent];
      if (!above || this.stageOf(parent) === null) return;
      if (Math.max(x, above.x) < left || Math.min(x, above.x) > right) return;
      const [start, end] = [above.y + NODE_HEIGHT / 2, y - NODE_HEIGHT / 2];
      const middle = (start + end) / 2;
      branches += `M${above.x},${start}C${above.x},${middle} ${x},${middle} ${x},${end}`;
    });
    this.picture.replaceChildren(shape("path", { d: branches }), labels);
  }

  drawNode(index: number, stage: string): SVGElement {
    const [node, { x, y, width, children }] = [this.nodes[index], this.placed[index]];
    const kind = children.length > 0 || stage.includes("folded") ? "inner" : node.program ? "leaf" : "empty";
    return shape(
      "g",
      { class: `${kind} ${stage} ${this.isLit(node) ? "lit" : ""}`, "data-node": index },
      shape("rect", { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 7 }),
      shape("text", { x, y: y + 5 }, node.label),
    );
  }
}
