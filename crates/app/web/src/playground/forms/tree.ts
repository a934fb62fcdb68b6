// A parse tree. A click on a nonterminal gives it children.
import { element, findAll } from "../../shared/dom.ts";
import type { Productions } from "../protocol.ts";
import type { FormView, OnWrite } from "./form.ts";
import { bodiesOf, isSame, symbolsIn, symbolView } from "./productions.ts";

/** No tree that is made by hand has more symbols and brackets than this. So its depth is small too. */
const MOST_WORDS = 1500;

interface Node {
  symbol: string;
  /** A leaf has none, and a node whose body is ε has an empty list. */
  children?: Node[];
}

export class TreeForm implements FormView {
  readonly element = element("div", { className: "grown" });
  private root: Node;

  constructor(
    private readonly grammar: Productions,
    private readonly onWrite: OnWrite,
  ) {
    this.root = { symbol: grammar.start };
  }

  read(lines: string[]): boolean {
    const words = symbolsIn(lines.join(" "), this.grammar, ["[", "]"]);
    if (!words || words.length > MOST_WORDS) return false;

    // The nodes whose brackets are open stand on a stack, above one that holds the root.
    const open: Required<Node>[] = [{ symbol: "", children: [] }];
    for (let at = 0; at < words.length; at++) {
      const parent = open[open.length - 1];
      if (words[at] === "[") {
        open.push({ symbol: words[++at], children: [] });
        parent.children.push(open[open.length - 1]);
      } else if (words[at] === "]") {
        const body = parent.children.map(({ symbol }) => symbol);
        if (!bodiesOf(this.grammar, parent.symbol).some((other) => isSame(other, body))) return false;
        open.pop();
      } else {
        parent.children.push({ symbol: words[at] });
      }
    }

    const [root = { symbol: this.grammar.start }, ...more] = open[0].children;
    this.root = root;
    this.show();
    return open.length === 1 && more.length === 0 && root.symbol === this.grammar.start;
  }

  private show(): void {
    this.element.replaceChildren(element("ul", {}, this.nodeView(this.root)));
  }

  private nodeView(node: Node): HTMLElement {
    const grow = (body?: string[]): void => {
      const place = findAll(this.element, "button").indexOf(label);
      node.children = body?.map((symbol) => ({ symbol }));
      this.show();
      this.onWrite(this.root.children ? [written(this.root)] : []);

      // The keyboard goes on to the next nonterminal that has no children.
      const buttons = findAll(this.element, "button");
      (buttons.slice(place).find((each) => each.matches(".is-open")) ?? buttons[place]).focus();
    };
    const label = symbolView(this.grammar, node.symbol, grow, node.children && (() => grow()));
    if (!node.children) return element("li", {}, label);
    const children = node.children.length > 0 ? node.children : [{ symbol: "ε" }];
    return element("li", {}, label, element("ul", {}, ...children.map((child) => this.nodeView(child))));
  }
}

function written({ symbol, children }: Node): string {
  return children ? `[${symbol} ${children.map(written).join(" ") || "ε"}]` : symbol;
}
