// Shows what the Rust crates have worked out. Nothing here knows what a grammar is, and the user's
// text only ever becomes text nodes.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Scrolls `box`, and not the page, so that `target` is in view. */
function reveal(box, target) {
  if (!box || !target) return;
  const [outer, inner] = [box.getBoundingClientRect(), target.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - outer.width / 2;
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 2;
}

// Explanations.

const panel = document.getElementById("explanation");
let chosen = null;

function closeExplanation() {
  chosen?.classList.remove("lit");
  panel.hidden = true;
}

/** A paragraph in which the parts between backquotes are code. */
function prose(text) {
  const parts = text.split("`");
  if (parts.length % 2 === 0) return element("p", "", text);
  return element("p", "", ...parts.map((part, at) => (at % 2 ? element("code", "", part) : part)));
}

function explainer(text, { title, lines, derivation }) {
  const button = element("button", "explained", text);
  button.addEventListener("click", () => {
    closeExplanation();
    chosen = button;
    button.classList.add("lit");
    const shown = derivation ? [element("pre", "", derivation.join("\n"))] : [];
    panel.lastElementChild.replaceChildren(element("h3", "", title), ...lines.map(prose), ...shown);
    panel.hidden = false;
  });
  return button;
}

panel.firstElementChild.addEventListener("click", () => {
  closeExplanation();
  chosen.focus();
});
addEventListener("keydown", ({ key }) => key === "Escape" && closeExplanation());

const setTables = document.querySelectorAll("#sets tbody");
for (const [table, row, column, members] of data.members ?? []) {
  const buttons = members.flatMap((member) => [", ", explainer(member.text, member)]).slice(1);
  if (buttons.length) setTables[table].rows[row].cells[column].replaceChildren("{", ...buttons, "}");
}

for (const id of ["top-down-table", "bottom-up-table"]) {
  const body = document.querySelector(`#${id} tbody`);
  body?.parentElement.classList.add("grid");
  for (const [row, column, explanation] of data[id] ?? []) {
    const cell = body.rows[row].cells[column];
    cell.replaceChildren(explainer(cell.textContent, explanation));
  }
}

// Steppers.

const steppers = [];

function stepper(root, count, show) {
  const slider = Object.assign(root.querySelector("input"), { max: count - 1 });
  const go = (step) => {
    slider.value = step;
    root.querySelector("output").value = `${slider.valueAsNumber + 1} of ${count}`;
    show(slider.valueAsNumber);
  };
  const move = (name) => {
    const now = slider.valueAsNumber;
    go({ first: 0, back: now - 1, forward: now + 1, last: count - 1 }[name]);
  };
  for (const button of root.querySelectorAll("[data-move]")) button.addEventListener("click", () => move(button.dataset.move));
  slider.addEventListener("input", () => go(slider.value));
  steppers.push({ root, move });
  go(0);
}

// The arrow keys move the stepper that has the focus, or else the one that fills most of the window.
addEventListener("keydown", (event) => {
  const name = { ArrowLeft: "back", ArrowRight: "forward" }[event.key];
  const seen = ({ root }) => {
    const { top, bottom } = root.getBoundingClientRect();
    return Math.min(bottom, innerHeight) - Math.max(top, 0);
  };
  const inView = steppers.filter((each) => seen(each) > 0).sort((a, b) => seen(b) - seen(a));
  const focused = steppers.find(({ root }) => root.contains(event.target));
  const target = focused ?? (event.target.matches(".scroll, figure, pre") ? null : inView[0]);
  if (!name || !target || event.altKey || event.metaKey) return;
  event.preventDefault();
  target.move(name);
});

function scanStepper(root, { characters, frames, tokens }) {
  const text = root.querySelector(".text");
  const spans = [...characters, " "].map((character) => element("span", "", character === "\n" ? " \n" : character));
  text.append(...spans);
  const picture = document.querySelector("#automaton figure")?.cloneNode(true);
  root.querySelector(".picture").append(picture ?? "");

  stepper(root, frames.length, (step) => {
    const frame = frames[step];
    spans.forEach((span, at) => {
      const isGivenBack = frame.backTo !== null && at >= frame.backTo && at < frame.at;
      if (isGivenBack) span.className = "given-back";
      else if (at === frame.at && frame.reads) span.className = "lit";
      else span.className = at < frame.start ? "done" : at < frame.at ? "lexeme" : "";
    });
    reveal(text, spans[frame.at]);
    root.querySelector(".action").textContent = frame.words;
    const found = tokens.slice(0, frame.tokens).slice(-8);
    root.querySelector(".tokens").replaceChildren(...found.map(([kind, written]) => element("span", "token", element("small", "", kind), written)));
    for (const state of root.querySelectorAll("[data-node]")) state.classList.toggle("lit", Number(state.dataset.node) === frame.state);
    reveal(picture, picture?.querySelector(".lit"));
  });
}

/** The titles of a parse table and one of its rows, with one cell lit. */
function tableRow(side, cell) {
  const table = document.querySelector(`#${side}-table table`);
  if (!table) return "";
  const copy = (tag, row) => element("tr", "", ...[...table.rows[0].cells].map((_, at) => element(tag, "", row?.cells[at].textContent ?? "\u00a0")));
  const row = copy("td", cell && table.tBodies[0].rows[cell[0]]);
  if (cell) row.cells[cell[1]].className = "lit";
  return element("table", "grid", copy("th", table.rows[0]), row);
}

function showParser(root, { id, frames, nodes }, now, input) {
  const { stack, taken, action, cell } = frames[now];
  const part = (selector) => root.querySelector(`[data-side="${id}"] ${selector}`);
  part(".stack").textContent = stack;
  part(".action").textContent = action;
  part(".input").replaceChildren(...input.slice(taken, taken + 12).flatMap((text, at) => [element("span", at ? "" : "lit", text), " "]));
  part(".row").replaceChildren(tableRow(id, cell));
  reveal(part(".row"), part(".row .lit"));
  part("figure")?.querySelectorAll("[data-node]").forEach((node, at) => {
    const [appears, isWorkedOn] = nodes[at];
    node.setAttribute("class", now < appears ? "unseen" : now < isWorkedOn ? "waiting" : now === isWorkedOn ? "lit" : "");
  });
  reveal(part("figure"), part("figure .lit text"));
}

if (data.scanning?.frames.length) scanStepper(document.getElementById("scan-stepper"), data.scanning);
if (data.parsing) {
  const { input, sides, timeline } = data.parsing;
  const root = document.getElementById("parse-stepper");
  // A tree shrinks to fit its side while it stays readable, and scrolls beyond that.
  for (const tree of root.querySelectorAll("svg")) tree.style.minWidth = `${0.62 * tree.width.baseVal.value}px`;
  stepper(root, timeline.length, (step) => sides.forEach((side, at) => showParser(root, side, timeline[step][at], input)));
}

addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((details) => (details.open = true)));
