// Where the nodes of a tree go. Subtrees are pushed together until their outlines touch, as in the
// method of Reingold and Tilford. So the tree of a long program stays narrow enough to follow.
import type { TreeNode } from "./data.ts";

const CHARACTER_WIDTH = 9;
const LEVEL_HEIGHT = 54;
const GAP = 14;
const MARGIN = 28;

/** East Asian characters and emoji take two columns. */
const WIDE = /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}\p{Extended_Pictographic}]/gu;

export interface Placed {
  /** The centre of its label. */
  x: number;
  y: number;
  /** That of its label. */
  width: number;
  /** The root has -1. */
  parent: number;
  children: number[];
}

/** @param nodes in preorder. Several may have depth 0. */
export function layOutTree(nodes: TreeNode[]): { placed: Placed[]; width: number; height: number } {
  // In preorder, the parent of a node is the latest node that is one level up.
  const placed: Placed[] = [];
  const latest: number[] = [];
  nodes.forEach(({ depth, label }, index) => {
    const parent = depth === 0 ? -1 : latest[depth - 1];
    const width = label.replace(WIDE, "..").length * CHARACTER_WIDTH + 18;
    placed.push({ x: 0, y: MARGIN + depth * LEVEL_HEIGHT, width, parent, children: [] });
    placed[parent]?.children.push(index);
    latest[depth] = index;
  });

  // Going backwards, children come before their parent. For now, `x` is counted from the parent.
  const outlines: Outline[] = [];
  for (let index = nodes.length - 1; index >= 0; index--) {
    const { children, width } = placed[index];
    const outline = pushTogether(children, placed, outlines);
    outline.levels.push([-width / 2 - outline.shift, width / 2 - outline.shift]);
    outlines[index] = outline;
  }
  const roots = [...nodes.keys()].filter((index) => nodes[index].depth === 0);
  pushTogether(roots, placed, outlines);

  // Going forwards, add up those distances. Then move the whole so that it begins at the margin.
  let [left, right] = [0, 0];
  for (const node of placed) {
    node.x += placed[node.parent]?.x ?? 0;
    left = Math.min(left, node.x - node.width / 2);
    right = Math.max(right, node.x + node.width / 2);
  }
  for (const node of placed) node.x += MARGIN - left;
  return {
    placed,
    width: right - left + 2 * MARGIN,
    height: 2 * MARGIN + Math.max(0, latest.length - 1) * LEVEL_HEIGHT,
  };
}

/**
 * The shape of a subtree. `levels` has its left and right ends at each level, the lowest first, and
 * `shift` is to be added to them all. So moving a subtree takes one step, whatever its height.
 */
type Outline = { levels: [left: number, right: number][]; shift: number };

/**
 * Places some subtrees side by side, with the middle of their roots at 0.
 * @param outlines Those of the subtrees, which are used up.
 * @returns That of them all.
 */
function pushTogether(roots: number[], placed: Placed[], outlines: Outline[]): Outline {
  let all: Outline = { levels: [], shift: 0 };
  let x = 0;
  for (const root of roots) {
    const next = outlines[root];
    const shared = Math.min(all.levels.length, next.levels.length);

    // Go right until it is clear of the others at every level that both have.
    for (let level = 1; level <= shared; level++) {
      x = Math.max(x, endsAt(all, level)[1] + GAP - endsAt(next, level)[0]);
    }
    placed[root].x = x;
    next.shift += x;

    // The taller outline takes in the shorter.
    const taller = all.levels.length > shared ? all : next;
    for (let level = 1; level <= shared; level++) {
      const [left, right] = [endsAt(all, level)[0], endsAt(next, level)[1]];
      taller.levels[taller.levels.length - level] = [left - taller.shift, right - taller.shift];
    }
    all = taller;
  }

  for (const root of roots) placed[root].x -= x / 2;
  all.shift -= x / 2;
  return all;
}

/** @param level The top is 1. */
function endsAt({ levels, shift }: Outline, level: number): [left: number, right: number] {
  const [left, right] = levels[levels.length - level];
  return [left + shift, right + shift];
}

/** Gives each inner node the stretch of the program that its leaves cover. */
export function coverLeaves(nodes: TreeNode[]): void {
  // Going backwards, each level holds the stretch of the children that wait for their parent.
  const waiting: TreeNode["program"][] = [];
  for (const node of nodes.toReversed()) {
    node.program ??= waiting[node.depth + 1];
    waiting[node.depth + 1] = undefined;
    if (node.program) waiting[node.depth] = [node.program[0], waiting[node.depth]?.[1] ?? node.program[1]];
  }
}
