// Which nodes of a tree are folded. A node is known by what is under it, so it stays folded while the rest is edited.
import type { TreeNode } from "./data.ts";

function mix(hash: number, value: number): number {
  return Math.imul(hash ^ value, 16_777_619);
}

export class Folds {
  /** For each node: the place after its last descendant, and a name that an edit elsewhere does not change. */
  private ends: number[] = [];
  names: string[] = [];
  private folded = new Set<string>();

  /** @param nodes in preorder */
  setNodes(nodes: TreeNode[]): void {
    // Going backwards, a node's children are done before it.
    const hashes: number[] = [];
    this.ends = [];
    for (let index = nodes.length - 1; index >= 0; index--) {
      let [hash, end] = [0, index + 1];
      for (const character of nodes[index].label) hash = mix(hash, character.charCodeAt(0));
      for (; nodes[end]?.depth > nodes[index].depth; end = this.ends[end]) hash = mix(mix(hash, 1), hashes[end]);
      [hashes[index], this.ends[index]] = [hash, end];
    }

    // Subtrees that are alike are told apart by their order.
    const seen = new Map<number, number>();
    this.names = hashes.map((hash) => `${hash} ${seen.set(hash, (seen.get(hash) ?? 0) + 1).get(hash)}`);
  }

  /** How many nodes a fold hides. One that is not folded hides none. */
  hiddenBy(index: number): number {
    return this.folded.has(this.names[index]) ? this.ends[index] - index - 1 : 0;
  }

  toggle(index: number): void {
    if (!this.folded.delete(this.names[index]) && this.ends[index] > index + 1) this.folded.add(this.names[index]);
  }

  /** Unfolds each node that hides this one. */
  reveal(index: number): void {
    for (let above = 0; above < index; above++) if (this.ends[above] > index) this.folded.delete(this.names[above]);
  }

  unfoldAll(): void {
    this.folded.clear();
  }

  /** Folds each largest subtree that has no more than `most` nodes, and more than a few. */
  foldUpTo(most: number): void {
    for (let index = 1; index < this.ends.length; index++) {
      const size = this.ends[index] - index;
      if (size > most) continue;
      if (size > 2) this.folded.add(this.names[index]);
      index += size - 1;
    }
  }

  /** The places of the nodes that are not hidden. */
  visible(): number[] {
    const places: number[] = [];
    for (let index = 0; index < this.ends.length; index += 1 + this.hiddenBy(index)) places.push(index);
    return places;
  }
}
