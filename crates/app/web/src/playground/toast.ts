// A short message at the foot of the page.
import { button, element, find } from "../shared/dom.ts";

/** How long it stays, in milliseconds. */
const TIME = 12_000;
let timer = 0;

export function hush(): void {
  clearTimeout(timer);
  find(document, ".toast").replaceChildren();
}

export function tell(message: string, undo?: () => void): void {
  hush();
  const box = element("div", {}, element("span", {}, message));
  if (undo) box.append(button("Undo", undo));
  box.append(button("×", hush, "Close the message"));
  find(document, ".toast").append(box);
  timer = setTimeout(hush, TIME);
}
