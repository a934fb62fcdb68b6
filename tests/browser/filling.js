// Fills in the form for each kind of question as a student would: by pressing its buttons, with a mouse or a finger.
import { isFirefox, settled } from "./browser.js";

export class Student {
  /** `card` is the question. */
  constructor(page, card, hasTouch) {
    Object.assign(this, { page, card, hasTouch, palette: page.locator(".palette") });
  }

  async press(name, within = this.card) {
    await this.touch(within.getByRole("button", { name, exact: true }).first());
  }

  async touch(target) {
    await (this.hasTouch && !isFirefox ? target.tap() : target.click());
  }

  async closePalette() {
    if (await this.palette.isVisible()) await this.press("Done", this.palette);
  }

  /** A field shows its words as buttons, or else offers them in the palette. */
  async pick(name, words, { clears = false } = {}) {
    const group = this.card.getByRole("group", { name, exact: true });
    const isInLine = (await group.count()) > 0;
    const open = async () =>
      (await this.palette.isVisible()) || this.touch(this.card.getByRole("textbox", { name, exact: true }));
    for (const word of clears ? ["Clear", ...words] : words) {
      if (!isInLine) await open();
      const another = this.palette.getByRole("button", { name: "/ Add another" });
      if (await another.isVisible()) await this.touch(another);
      await this.press(word, isInLine ? group : this.palette);
    }
    await this.closePalette();
  }

  async blanks(lines) {
    for (const line of lines) {
      const [, label, value] = /^(".*"|ε|\w+\(.*\)|\w+) = (.*)$/.exec(line);
      const [, table, token, moves] = /^(\S+) on (\S+): (.*)$/.exec(value) ?? [];
      if (label === "conflict") await this.pick("conflict, table", [table ?? value]);
      if (table) await this.pick("conflict, token", [token]);
      if (table) await this.pick("conflict, moves", moves.split(/ \/ (?=\S+ →|shift)/));
      if (label !== "conflict")
        await this.pick(label, /^\{.*\}$/.test(value) ? value.slice(1, -1).split(", ") : [value]);
    }
  }

  /** `between` parts the entries of a cell. */
  async table(lines, between) {
    const [titles, , ...rows] = lines.map(cellsOf);
    for (const [at, row] of rows.entries()) {
      while (between === "/" && (await this.card.locator("tbody tr").count()) < rows.length)
        await this.press("Add a state");
      for (const [column, cell] of row.entries()) {
        if (column > 0 && cell !== "") await this.pick(`row ${rows[at][0]}, ${titles[column]}`, cell.split(between));
      }
    }
  }

  async trace(lines) {
    for (const [at, [stack, input, action]] of lines.slice(2).map(cellsOf).entries()) {
      if (at > 0) await this.press("Add a row");
      await this.closePalette();
      await this.pick(`row ${at + 1}, stack`, stack.split(" ").slice(1), { clears: true });
      await this.pick(`row ${at + 1}, input`, [input], { clears: true });
      await this.pick(`row ${at + 1}, action`, [action]);
    }
  }

  async tokens(lines) {
    for (const [at, [name, text]] of lines.map((line) => line.split(" ")).entries()) {
      if (at > 0) await this.press("Add a row");
      await this.pick(`row ${at + 1}, token`, [name]);
      await this.pick(`row ${at + 1}, text`, [...text.replace(/^"(.+)"$/, "$1")]);
    }
  }

  async items(lines, hasLookaheads) {
    let set = "the set";
    for (const line of lines) {
      const [, name, text] = /^(?:(I\d+):)?\s*(.*)$/.exec(line);
      const [, item, lookaheads] = hasLookaheads ? /^(.*?\S), (.*)$/.exec(text) : [0, text];
      if (name && name !== "I0") await this.closePalette();
      if (name && name !== "I0") await this.press("Add a set");
      set = name ?? set;
      if (!(await this.palette.isVisible())) await this.press(`Choose items of ${set}`);
      await this.press(item, this.palette);
      if (lookaheads) await this.closePalette();
      if (lookaheads) await this.pick(`lookaheads of ${item} in ${set}`, lookaheads.split(" "));
    }
    await this.closePalette();
  }

  async derivations(lines, isLeftmost) {
    let [chain, before] = [-1, []];
    for (const line of lines.filter((each) => each.includes("⇒"))) {
      const [start, text] = line.split("⇒").map((part) => part.trim());
      if (start) [chain, before] = [chain + 1, [start]];
      const after = text === "ε" ? [] : text.split(" ");
      const buttons = this.card.locator("ol").nth(chain).getByRole("button");
      const next = isLeftmost ? buttons.first() : buttons.last();
      const head = await next.textContent();
      const at = isLeftmost ? before.indexOf(head) : before.lastIndexOf(head);
      await this.touch(next);
      await this.press(
        `${head} → ${after.slice(at, after.length - (before.length - at - 1)).join(" ") || "ε"}`,
        this.palette,
      );
      before = after;
    }
  }

  async tree([line]) {
    const [nodes, open] = [[], []];
    for (const [, head, closer, leaf] of line.matchAll(/\[(\w+'*)|(\])|("\S+?"|[^\s\]]+)/g)) {
      if (!closer) open.at(-1)?.push(head ?? leaf.replace(/^"([[\]])"$/, "$1"));
      if (head) open.push([head, "→"]);
      if (head) nodes.push(open.at(-1));
      if (closer) open.pop();
    }
    for (const production of nodes) {
      await this.touch(this.card.locator(".is-open").first());
      await this.press(production.join(" "), this.palette);
    }
  }

  async automaton(lines) {
    const [titles, , ...rows] = lines.map(cellsOf);
    const names = rows.map(([name]) => name.replace(/^(->)?\*?/, ""));
    const state = (at) => this.card.locator(".ground .state").nth(at);
    for (const [name] of rows) {
      await this.press("Add a state");
      if (name.startsWith("->")) await this.press("Start");
      if (name.includes("*")) await this.press("Accepting");
    }

    for (const [from, row] of rows.entries()) {
      for (const [to, name] of names.entries()) {
        const leadsThere = (cell) =>
          cell === name || (cell.includes(", ") && cell.slice(1, -1).split(", ").includes(name));
        const symbols = titles.filter((_, column) => column > 0 && leadsThere(row[column]));
        if (symbols.length === 0) continue;
        await this.touch(state(from));
        await this.card.getByLabel("Edge to").selectOption(String(to));
        await this.press("Add an edge to");
        const group = this.card.getByRole("group", { name: "Symbols of the edge" });
        const offered = await group.locator("[aria-pressed=true]").textContent();
        for (const symbol of symbols.filter((each) => each !== offered)) await this.press(symbol, group);
        if (!symbols.includes(offered)) await this.press(offered, group);
      }
    }
  }

  /** Gives the answer that a question of `quiz --format json` has. */
  async answer({ kind, answer, given }) {
    const lines = answer.split("\n");
    if (["sets", "class", "member", "handle"].includes(kind)) await this.blanks(lines);
    else if (kind === "ll1-table") await this.table(lines, / \/ (?=\S+ →)/);
    else if (kind === "lr-table") await this.table(lines, "/");
    else if (["closure", "lr-items"].includes(kind)) await this.items(lines, !given.includes("parser: lr0"));
    else if (["derivation", "ambiguity"].includes(kind)) await this.derivations(lines, !given.includes("rightmost"));
    else if (["dfa", "nfa", "subsets", "minimise"].includes(kind)) await this.automaton(lines);
    else if (["trace", "tokens", "tree"].includes(kind)) await this[kind](lines);
    else if (kind === "choice") await this.pick("Your choice", answer.split(", "));
    else await this.card.getByRole("textbox").fill(answer);
    await settled(this.page);
  }
}

function cellsOf(line) {
  return line
    .slice(2, -2)
    .split(" | ")
    .map((cell) => cell.trim());
}
