// What a derivation and a tree share: a nonterminal that is a button, and offers its productions.
import { button, element } from "../../shared/dom.ts";
import type { Productions } from "../protocol.ts";
import { closePalette, enterPalette, openPalette } from "./palette.ts";
import { cut } from "./words.ts";

export function bodiesOf(grammar: Productions, head: string): string[][] {
  return grammar.all.filter((production) => production.head === head).map(({ body }) => body);
}

export function isSame(one: string[], other: string[]): boolean {
  return one.length === other.length && one.every((symbol, at) => symbol === other[at]);
}

/** The symbols and the `signs` that `text` is made of, without any ε. */
export function symbolsIn(text: string, grammar: Productions, signs: string[]): string[] | null {
  const symbols = new Set(grammar.all.flatMap(({ head, body }) => [head, ...body]));
  return cut(text.trim(), [...symbols, ...signs, "ε"], /\s*/y)?.filter((symbol) => symbol !== "ε") ?? null;
}

/** A terminal is only text. `onUndo` is for a nonterminal that has been replaced already. */
export function symbolView(
  grammar: Productions,
  symbol: string,
  onReplace: (body: string[]) => void,
  onUndo?: () => void,
): HTMLElement {
  const own = grammar.all.filter(({ head }) => head === symbol);
  if (own.length === 0) return element("span", { className: "symbol" }, symbol);

  const closeAnd = (use: () => void): void => {
    closePalette();
    use();
  };
  const made = button(symbol, () => {
    openPalette(made, {
      title: `Replace ${symbol}`,
      groups: own.map(({ shown }) => [shown]),
      onPick: (word) => closeAnd(() => onReplace(own.find(({ shown }) => shown === word)?.body ?? [])),
      tools: onUndo && { "Remove its children": () => closeAnd(onUndo) },
    });
    enterPalette();
  });
  return Object.assign(made, { className: onUndo ? "symbol" : "symbol is-open" });
}
