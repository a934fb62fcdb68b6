// The controls for the state or the edge that is selected.
import { button, element } from "../../shared/dom.ts";
import { type Edge, labelsIn, type Sketch, type State } from "./sketch.ts";

/** Makes a change to the sketch. If the change gives a part, that is then selected. */
export type Change = (edit: () => State | Edge | null | undefined) => void;

/** These are offered where the alphabet is not given. */
const USUAL = [..."ab01"];

function toggle(label: string, isOn: boolean, onPress: () => void): HTMLElement {
  return Object.assign(button(label, onPress), { ariaPressed: String(isOn) });
}

function textBox(label: string, value: string, use: (box: HTMLInputElement) => void): HTMLElement {
  const box = element("input", { type: "text", value, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  box.oninput = () => use(box);
  box.onfocus = () => box.select();
  return element("label", {}, label, box);
}

function removal(sketch: Sketch, part: State | Edge, change: Change): HTMLElement {
  return button("Delete", () =>
    change(() => {
      sketch.remove(part);
      return null;
    }),
  );
}

export function stateControls(sketch: Sketch, state: State, change: Change): HTMLElement[] {
  const rename = (box: HTMLInputElement): void => {
    const name = box.value.replace(/\s/g, "");
    const objection = sketch.objectionTo(name, state);
    Object.assign(box, { ariaInvalid: String(objection !== ""), title: objection });
    if (objection !== "") return;
    targets[sketch.states.indexOf(state)].textContent = name;
    change(() => Object.assign(state, { name }));
  };
  const targets = sketch.states.map(({ name }, at) => element("option", { value: String(at) }, name));
  const menu = element("select", { ariaLabel: "Edge to" }, ...targets);
  return [
    textBox("Name", state.name, rename),
    toggle("Start", state.isStart, () => change(() => void sketch.makeStart(state))),
    toggle("Accepting", state.isAccepting, () =>
      change(() => Object.assign(state, { isAccepting: !state.isAccepting })),
    ),
    button("Loop", () => change(() => sketch.connect(state, state))),
    element(
      "span",
      {},
      button("Add an edge to", () => change(() => sketch.connect(state, sketch.states[Number(menu.value)]))),
      menu,
    ),
    removal(sketch, state, change),
  ];
}

/** Where the question gives the symbols, no other can be typed. */
export function edgeControls(sketch: Sketch, edge: Edge, change: Change, canType: boolean): HTMLElement[] {
  const relabel = (labels: string[]): void => change(() => Object.assign(edge, { labels }));
  const symbols = [...new Set([...sketch.symbols(), ...(canType ? USUAL : [])])]
    .toSorted()
    .concat("ε")
    .map((symbol) => {
      const others = (): string[] => edge.labels.filter((other) => other !== symbol);
      const isOn = edge.labels.includes(symbol);
      return toggle(symbol, isOn, () => relabel(edge.labels.includes(symbol) ? others() : [...others(), symbol]));
    });
  return [
    element("span", {}, `${edge.from.name} → ${edge.to.name} on`),
    element("span", { className: "field", role: "group", ariaLabel: "Symbols of the edge" }, ...symbols),
    ...(canType ? [textBox("or type", edge.labels.join(", "), (box) => relabel(labelsIn(box.value)))] : []),
    removal(sketch, edge, change),
  ];
}
