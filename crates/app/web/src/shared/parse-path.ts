// One way through the moments that the workbench has worked out, and the tree that its moves draw.
import type { Choices, Moment, Move, Parse, Stop, TreeNode } from "./data.ts";
import { coverLeaves } from "./tree-layout.ts";

/** The trees that some moves draw, and the node that each move is at. */
interface Growth {
  roots: Growing[];
  current: (Growing | undefined)[];
}

export interface Step {
  /** The parser before the move. */
  moment: Moment;
  /** Which of the moment's options is taken. */
  choice: number;
  move: Move;
}

/** A node of a tree that grows. It is drawn from the step `appears`, and is waiting until `settles`. */
type Growing = TreeNode & { appears: number; settles: number; children: Growing[] };

/** Takes the reader's choice where there is one, and otherwise the first move. */
export function followChoices({ moments, moves }: Parse, choices: Choices): { steps: Step[]; stop: Stop } {
  const steps: Step[] = [];
  let next: number | Stop = 0;
  while (typeof next === "number") {
    const moment: Moment = moments[next];
    const options = moment[2];
    const choice = options[choices[steps.length]] ? choices[steps.length] : 0;
    steps.push({ moment, choice, move: moves[options[choice][0]] });
    next = options[choice][1];
  }
  return { steps, stop: next };
}

/** @returns The nodes in preorder, and the one that each step is at. */
export function growTree(parse: Parse, steps: Step[]): { nodes: Growing[]; current: number[] } {
  const { roots, current } = parse.isTopDown ? growDown(parse, steps) : growUp(parse, steps);

  const indexOf: Map<Growing | undefined, number> = new Map();
  const nodes = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    indexOf.set(node, nodes.length);
    nodes.push(node);
    for (const child of node.children.toReversed()) pending.push(Object.assign(child, { depth: node.depth + 1 }));
  }
  coverLeaves(nodes);
  return { nodes, current: current.map((node) => indexOf.get(node) ?? -1) };
}

function newNode(label: string, appears: number): Growing {
  return { label, depth: 0, appears, settles: appears, children: [] };
}

/** A top-down parser has a node on its stack for each symbol that it still expects. */
function growDown({ start, tokens }: Parse, steps: Step[]): Growth {
  const expected: (label: string, appears: number) => Growing = (label, appears) => ({
    ...newNode(label, appears),
    settles: Infinity,
  });
  const root = expected(start, 0);
  const [stack, current] = [[root], [root]];
  steps.forEach(({ moment: [, taken], move: { kind, production } }, at) => {
    current[at] = stack.at(-1) ?? root;
    if (kind !== "apply" && kind !== "consume") return;

    const node = stack.pop() as Growing;
    node.settles = at + 1;
    if (!production) {
      Object.assign(node, { label: tokens[taken].label, program: tokens[taken].place });
      return;
    }
    node.grammar = production.place;
    node.children = production.body.map((symbol) => expected(symbol, at + 1));
    for (const child of node.children.toReversed()) stack.push(child);
    if (node.children.length === 0) node.children.push(newNode("ε", at + 1));
  });
  return { roots: [root], current };
}

/** A bottom-up parser has a finished subtree on its stack for each symbol that it has seen. */
function growUp({ tokens }: Parse, steps: Step[]): Growth {
  const stack: Growing[] = [];
  const current: (Growing | undefined)[] = [];
  steps.forEach(({ moment: [, taken], move: { kind, production } }, at) => {
    current[at] = stack.at(-1);
    if (kind === "consume") stack.push({ ...newNode(tokens[taken].label, at + 1), program: tokens[taken].place });
    if (!production) return;

    // Accepting is the last step, so its node appears at once. It may lack the end marker's leaf.
    const appears = kind === "accept" ? at : at + 1;
    const children = stack.splice(Math.max(0, stack.length - production.body.length));
    for (const symbol of production.body.slice(children.length)) {
      children.push({ ...newNode(symbol, appears), program: tokens[taken].place });
    }
    if (children.length === 0) children.push(newNode("ε", appears));
    stack.push({ ...newNode(production.head, appears), grammar: production.place, children });
    if (kind === "accept") current[at] = stack.at(-1);
  });
  return { roots: stack, current };
}
