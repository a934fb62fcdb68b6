// The buttons from which a word is picked. There is one palette: beside its field, or on a phone at the foot of the screen.
import { button, clamp, element, findAll, origin } from "../../shared/dom.ts";

export interface Offering {
  title: string;
  /** Something that grows as words are picked, so that the palette must stand beside it and not under it. */
  beside?: HTMLElement;
  groups: string[][];
  isPicked?(word: string): boolean;
  onPick(word: string): void;
  /** Further buttons, by their labels. */
  tools?: Record<string, () => void>;
}

const NARROW = matchMedia("(max-width: 40rem)");
const palette = element("div", { className: "palette", role: "group", hidden: true });
let owner: HTMLElement | null = null;
let neighbour: HTMLElement | undefined;

/** Shows the words for `anchor`, or shows them again after a change. */
export function openPalette(
  anchor: HTMLElement,
  { title, beside, groups, isPicked, onPick, tools = {} }: Offering,
): void {
  const focused = findAll(palette, "button").indexOf(document.activeElement as HTMLElement);
  const { scrollTop } = palette.querySelector(".offered") ?? { scrollTop: 0 };
  const wordButton = (word: string): HTMLElement => {
    const made = button(word === " " ? "space" : word, () => onPick(word));
    return Object.assign(made, { ariaPressed: isPicked ? String(isPicked(word)) : null });
  };
  const rows = groups.filter((group) => group.length > 0).map((group) => element("div", {}, ...group.map(wordButton)));
  const words = element("div", { className: "offered" }, ...rows);
  const others = Object.entries({ ...tools, Done: closePalette }).map(([label, use]) => button(label, use));

  palette.ariaLabel = title;
  palette.replaceChildren(words, element("div", { className: "foot" }, element("span", {}, title), ...others));
  if (!palette.isConnected) document.querySelector("main")?.append(palette);
  palette.hidden = false;
  if (anchor === owner) words.scrollTop = scrollTop;
  if (anchor === owner) findAll(palette, "button")[focused]?.focus();
  [owner, neighbour] = [anchor, beside];
  place();

  // On a phone the palette must not cover its own field.
  const covered = (beside ?? anchor).getBoundingClientRect().bottom + 16 - palette.getBoundingClientRect().top;
  if (NARROW.matches && covered > 0) scrollBy(0, covered);
}

export function enterPalette(): void {
  palette.querySelector("button")?.focus({ preventScroll: true });
}

export function closePalette(): void {
  // The owner takes the keyboard first, since that may open the palette again.
  if (palette.contains(document.activeElement)) owner?.focus({ preventScroll: true });
  palette.hidden = true;
  owner = null;
}

function place(): void {
  if (!owner?.isConnected || owner.closest("[hidden]")) {
    closePalette();
    return;
  }
  const [box, { offsetWidth: width, offsetHeight: height }] = [(neighbour ?? owner).getBoundingClientRect(), palette];
  let [left, top] = [box.left, box.bottom + height + 8 < innerHeight ? box.bottom + 4 : box.top - height - 4];
  if (neighbour) {
    const side = [box.right + 8, box.left - width - 8].find((it) => it >= 8 && it + width + 16 < innerWidth);
    [left, top] = side === undefined ? [left, box.top > innerHeight / 2 ? 0 : innerHeight] : [side, box.top];
  }
  palette.style.left = NARROW.matches ? "" : `${clamp(left, 8, innerWidth - width - 16)}px`;
  palette.style.top = NARROW.matches ? "" : `${clamp(top, 8, innerHeight - height - 8)}px`;
}

function closeIfElsewhere({ target }: Event): void {
  // A button that has just been pressed may have been replaced.
  if (target instanceof Node && target.isConnected && !palette.contains(target) && !owner?.contains(target)) {
    closePalette();
  }
}

// A press leaves the keyboard with the field, so that typing can go on.
palette.addEventListener("mousedown", (event) => event.preventDefault());
palette.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  const buttons = findAll(palette, "button");
  if (step) buttons.at((buttons.indexOf(origin(event, "button") ?? palette) + step) % buttons.length)?.focus();
  if (step) event.preventDefault();
  if (event.key === "Tab") closePalette();
});
addEventListener("keydown", ({ key }) => key === "Escape" && closePalette());
addEventListener("focusin", closeIfElsewhere);
addEventListener("click", closeIfElsewhere, true);
addEventListener("scroll", () => owner && place(), true);
addEventListener("popstate", closePalette);
