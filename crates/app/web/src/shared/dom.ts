// Small helpers for building the page. A string that is given as a child is only ever text.

/** Makes an element. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "style">> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Makes an element of a picture. */
export function shape<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number> = {},
  ...children: (Node | string)[]
): SVGElementTagNameMap[Tag] {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** Makes a button. `name` is for one whose label is only a sign. */
export function button(label: string, onclick: () => void, name?: string): HTMLButtonElement {
  const made = element("button", { type: "button", onclick }, label);
  if (name) Object.assign(made, { title: name, ariaLabel: name });
  return made;
}

/** Every element under `root` that `selector` matches. */
export function findAll(root: ParentNode, selector: string): HTMLElement[] {
  return [...root.querySelectorAll(selector)] as HTMLElement[];
}

/** The first such element, where the page is sure to have one. */
export function find(root: ParentNode, selector: string): HTMLElement {
  const found = root.querySelector(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found as HTMLElement;
}

/** The element that an event came from, or its nearest ancestor that `selector` matches. */
export function origin(event: Event, selector: string): HTMLElement | null {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/**
 * Scrolls `box`, and not the page, so that `target` is in view.
 * @param target in the window's coordinates
 */
export function reveal(box: Element, target: { left: number; right: number; top: number; bottom: number }): void {
  const outer = box.getBoundingClientRect();
  if (target.left < outer.left || target.right > outer.right) {
    box.scrollLeft += target.left - outer.left - outer.width / 3;
  }
  if (target.top < outer.top || target.bottom > outer.bottom) {
    box.scrollTop += target.top - outer.top - outer.height / 3;
  }
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
