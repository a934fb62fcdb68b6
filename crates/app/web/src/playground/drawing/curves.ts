// The shapes of states and edges, in pixels.
import type { Edge, Sketch, State } from "./sketch.ts";

export interface Point {
  x: number;
  y: number;
}

export const RADIUS = 24;
const LETTER_WIDTH = 8.5;

/** How far the middle of an edge may be moved aside, in the order that they are tried. */
const BENDS = [0, 26, -26, 50, -50, 76, -76];

const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
];

/** A state with a long name is wider than it is high. */
export function halfWidth({ name }: State): number {
  return Math.max(RADIUS, (name.length * LETTER_WIDTH) / 2 + 10);
}

/** The point of a state's rim that faces `toward`. */
function rim(state: State, toward: Point): Point {
  const [dx, dy] = [toward.x - state.x, toward.y - state.y];
  const scale = 1 / (Math.hypot(dx / (halfWidth(state) + 2), dy / (RADIUS + 2)) || 1);
  return { x: state.x + dx * scale, y: state.y + dy * scale };
}

/** The point at the fraction `t` of a quadratic Bézier curve. */
function along(from: Point, control: Point, to: Point, t: number): Point {
  const mix = (a: number, b: number, c: number): number => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
  return { x: mix(from.x, control.x, to.x), y: mix(from.y, control.y, to.y) };
}

/** A loop stands on the first side of its state that no other edge comes from: above, below, or else to the right. */
function loopOf(state: State, { edges }: Sketch): { path: string; label: Point } {
  const ends = edges.filter(({ from, to }) => (from === state) !== (to === state));
  const neighbours = ends.map(({ from, to }) => (from === state ? to : from));
  const isFree = ([dx, dy]: number[]): boolean =>
    neighbours.every(
      ({ x, y }) => (x - state.x) * dx + (y - state.y) * dy < 0.6 * Math.hypot(x - state.x, y - state.y),
    );
  const [dx, dy] = SIDES.find(isFree) ?? SIDES[0];

  // A point so far out from the rim, and so far across.
  const at = (out: number, across: number): Point => ({
    x: state.x + dx * (halfWidth(state) + out) - dy * across,
    y: state.y + dy * (RADIUS + out) + dx * across,
  });
  const [start, ...curve] = [at(-1, -10), at(44, -34), at(44, 34), at(0, 11)].map(({ x, y }) => `${x},${y}`);
  return { path: `M${start}C${curve.join(" ")}`, label: at(40, 0) };
}

/** The path of an edge, and the place of its label. It bends to clear other states, and the edge that comes back. */
export function curveOf({ from, to }: Edge, sketch: Sketch): { path: string; label: Point } {
  if (from === to) return loopOf(from, sketch);

  // The control point stands twice as far aside as the curve's middle does.
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const controlFor = (bend: number): Point => ({
    x: (from.x + to.x) / 2 + (2 * bend * (to.y - from.y)) / length,
    y: (from.y + to.y) / 2 - (2 * bend * (to.x - from.x)) / length,
  });
  const others = sketch.states.filter((state) => state !== from && state !== to);
  const isClear = (control: Point): boolean =>
    [0.15, 0.25, 0.33, 0.42, 0.5, 0.58, 0.67, 0.75, 0.85].every((t) => {
      const { x, y } = along(from, control, to, t);
      return others.every((state) => Math.hypot((x - state.x) / halfWidth(state), (y - state.y) / RADIUS) > 1.6);
    });
  const comesBack = sketch.edges.some((edge) => edge.from === to && edge.to === from);
  const controls = BENDS.filter((bend) => bend > 0 || !comesBack).map(controlFor);
  const control = controls.find(isClear) ?? controls[0];

  // A label stands short of the middle, where two edges are likeliest to cross.
  const [start, end] = [rim(from, control), rim(to, control)];
  const path = `M${start.x},${start.y}Q${control.x},${control.y} ${end.x},${end.y}`;
  return { path, label: along(start, control, end, 0.42) };
}

export function startArrow(state: State): string {
  return `M${state.x - halfWidth(state) - 26},${state.y}h24`;
}
