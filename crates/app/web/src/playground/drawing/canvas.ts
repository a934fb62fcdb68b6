// The picture of a sketch, and the gestures on it. Each state and each label is a button, so that a keyboard and a screen reader
// can use it. The edges are a picture behind those.
import { element, shape } from "../../shared/dom.ts";
import { curveOf, halfWidth, type Point, RADIUS, startArrow } from "./curves.ts";
import type { Edge, Sketch, State } from "./sketch.ts";

/** The room that is kept around the states. */
const MARGIN = { left: 36, top: 80, beyond: 70 };
/** A press that moves less than this is a click. An arrow key moves a state so far. */
const SLIP = 8;
const NUDGE = 20;

export interface Gestures {
  onAdd(at: Point): void;
  onSelect(part: State | Edge): void;
  onMove(state: State, to: Point): void;
  onConnect(from: State, to: State): void;
  onToggleAccepting(state: State): void;
  onRemove(part: State | Edge): void;
}

let canvasCount = 0;

export class Canvas {
  private readonly picture = shape("svg", { "aria-hidden": "true" });
  private readonly lines = shape("g");
  private readonly dragged = shape("g", { class: "dragged" });
  private readonly ground = element("div", { className: "ground" }, this.picture);
  readonly element = element("div", { className: "canvas" }, this.ground);
  private readonly arrowhead = `arrowhead-${canvasCount++}`;
  /** A part keeps its button for as long as it lasts, and so keeps the keyboard. */
  private readonly buttons = new Map<State | Edge, HTMLElement>();
  private states: State[] = [];
  /** Where the sketch's own origin is. A file may have states above it, or to its left. */
  private origin: Point = { x: 0, y: 0 };

  constructor(private readonly gestures: Gestures) {
    const size = { markerWidth: 12, markerHeight: 12, markerUnits: "userSpaceOnUse" };
    const head = shape("marker", {
      id: this.arrowhead,
      viewBox: "0 0 10 10",
      refX: 9,
      refY: 5,
      orient: "auto",
      ...size,
    });
    head.append(shape("polygon", { points: "0,1 10,5 0,9" }));
    this.picture.append(head, this.lines, this.dragged);
    this.ground.onclick = (event) => event.target === this.ground && gestures.onAdd(this.inside(this.pointOf(event)));
  }

  draw(sketch: Sketch, selected: State | Edge | null, live: State[]): void {
    const { states, edges } = sketch;
    const curves = edges.map((edge) => curveOf(edge, sketch));
    const points = [...states, ...curves.map(({ label }) => label)];
    this.states = states;
    this.origin = {
      x: Math.max(0, ...states.map((state) => MARGIN.left + halfWidth(state) - state.x)),
      y: Math.max(0, ...states.map(({ y }) => MARGIN.top - y), ...points.map(({ y }) => 16 - y)),
    };
    this.ground.style.minWidth = `${Math.max(0, ...points.map(({ x }) => x + this.origin.x + MARGIN.beyond))}px`;
    this.ground.style.height = `${Math.max(0, ...points.map(({ y }) => y + this.origin.y + MARGIN.beyond))}px`;
    for (const group of [this.lines, this.dragged]) {
      group.setAttribute("transform", `translate(${this.origin.x} ${this.origin.y})`);
    }

    for (const [part, made] of this.buttons) {
      if (states.includes(part as State) || edges.includes(part as Edge)) continue;
      made.remove();
      this.buttons.delete(part);
    }
    this.lines.replaceChildren(
      ...states.filter(({ isStart }) => isStart).map((state) => this.arrow(startArrow(state))),
    );
    for (const state of states) {
      const marks = [state.isStart && "start", state.isAccepting && "accepting", live.includes(state) && "live"];
      const made = this.place(state, state, state.name, state === selected);
      made.className = ["state", ...marks.filter(Boolean)].join(" ");
      made.ariaLabel = [`State ${state.name}`, ...marks.filter(Boolean)].join(", ");
      made.style.width = `${2 * halfWidth(state)}px`;
    }
    for (const [at, edge] of edges.entries()) {
      const [label, isSelected] = [edge.labels.join(", "), edge === selected];
      this.lines.append(this.arrow(curves[at].path, isSelected ? "selected" : ""));
      const made = this.place(edge, curves[at].label, label || "?", isSelected);
      Object.assign(made, {
        className: "label",
        ariaLabel: `Edge from ${edge.from.name} to ${edge.to.name} on ${label}`,
      });
    }
  }

  focus(part: State | Edge): void {
    this.buttons.get(part)?.focus();
  }

  /** A place for a new state, in the first gap of a grid as wide as the window. */
  freePlace(): Point {
    const columns = Math.max(2, Math.floor((this.element.clientWidth - 10) / 110));
    for (let place = 0; ; place++) {
      const point = { x: 70 + 110 * (place % columns), y: 90 + 120 * Math.floor(place / columns) };
      if (this.states.every(({ x, y }) => Math.hypot(x - point.x, y - point.y) > 70)) return point;
    }
  }

  private arrow(d: string, className = ""): SVGElement {
    return shape("path", { d, class: className, "marker-end": `url(#${this.arrowhead})` });
  }

  private place(part: State | Edge, { x, y }: Point, text: string, isSelected: boolean): HTMLElement {
    const made = this.buttons.get(part) ?? this.addButton(part);
    Object.assign(made.style, { left: `${x + this.origin.x}px`, top: `${y + this.origin.y}px` });
    if (made.textContent !== text) made.textContent = text;
    made.ariaPressed = String(isSelected);
    return made;
  }

  private addButton(part: State | Edge): HTMLElement {
    const made = element("button", { type: "button", onclick: () => this.gestures.onSelect(part) });
    made.onkeydown = (event) => {
      const nudge = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
      if (event.key === "Delete" || event.key === "Backspace") this.gestures.onRemove(part);
      if (!nudge || !("name" in part)) return;
      event.preventDefault();
      this.gestures.onMove(part, this.inside({ x: part.x + nudge[0] * NUDGE, y: part.y + nudge[1] * NUDGE }));
    };
    if ("name" in part) {
      made.ondblclick = () => this.gestures.onToggleAccepting(part);
      made.onpointerdown = (event) => event.button === 0 && this.drag(part, made, event);
    }
    this.buttons.set(part, made);
    this.ground.append(made);
    return made;
  }

  /** A drag that ends on a state is an edge, and one that ends on bare ground is a move. */
  private drag(state: State, made: HTMLElement, down: PointerEvent): void {
    const stateAt = ({ x, y }: Point): State | undefined =>
      this.states.findLast((it) => Math.abs(it.x - x) < halfWidth(it) + SLIP && Math.abs(it.y - y) < RADIUS + SLIP);
    let [hasMoved, hasLeft] = [false, false];
    const targetOf = (point: Point): State | undefined => (hasLeft ? stateAt(point) : undefined);

    made.setPointerCapture(down.pointerId);
    made.onpointermove = (event) => {
      const point = this.pointOf(event);
      hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLIP;
      hasLeft ||= stateAt(point) !== state;
      if (!hasMoved) return;
      const { x, y } = targetOf(point) ?? point;
      const ring = shape("circle", { cx: x, cy: y, r: targetOf(point) ? RADIUS + 8 : RADIUS });
      this.dragged.replaceChildren(this.arrow(`M${state.x},${state.y}L${point.x},${point.y}`), ring);
    };
    made.onpointerup = made.onpointercancel = (event) => {
      made.onpointermove = made.onpointerup = made.onpointercancel = null;
      this.dragged.replaceChildren();
      if (!hasMoved || event.type === "pointercancel") return;

      // The click that may follow must not select the state again.
      const { onclick } = made;
      made.onclick = null;
      setTimeout(() => Object.assign(made, { onclick }));
      const [point, target] = [this.pointOf(event), targetOf(this.pointOf(event))];
      if (target) this.gestures.onConnect(state, target);
      else this.gestures.onMove(state, this.inside(point));
    };
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.ground.getBoundingClientRect();
    return { x: clientX - left - this.origin.x, y: clientY - top - this.origin.y };
  }

  /** The nearest point at which a state has room for its arrow and its loop. */
  private inside({ x, y }: Point): Point {
    return { x: Math.max(x, MARGIN.left + RADIUS - this.origin.x), y: Math.max(y, MARGIN.top - this.origin.y) };
  }
}
