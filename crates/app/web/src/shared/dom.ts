// Small helpers for building the page. A string that is given as a child is only ever text.

/**
 * Makes an element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<Omit<HTMLElementTagNameMap[Tag], "style">>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Makes an element of a picture.
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 * @returns {SVGElementTagNameMap[Tag]}
 */
export function shape(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * Makes a button. `name` is for one whose label is only a sign.
 * @param {string} label
 * @param {() => void} onclick
 * @param {string} [name]
 * @returns {HTMLButtonElement}
 */
export function button(label, onclick, name) {
  const made = element("button", { type: "button", onclick }, label);
  if (name) Object.assign(made, { title: name, ariaLabel: name });
  return made;
}

/**
 * Every element under `root` that `selector` matches.
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
export function findAll(root, selector) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * The first such element, where the page is sure to have one.
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLElement}
 */
export function find(root, selector) {
  const found = root.querySelector(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return /** @type {HTMLElement} */ (found);
}

/**
 * The element that an event came from, or its nearest ancestor that `selector` matches.
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function origin(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/**
 * Scrolls `box`, and not the page, so that `target` is in view.
 * @param {Element} box
 * @param {{left: number, right: number, top: number, bottom: number}} target in the window's coordinates
 */
export function reveal(box, target) {
  const outer = box.getBoundingClientRect();
  if (target.left < outer.left || target.right > outer.right) {
    box.scrollLeft += target.left - outer.left - outer.width / 3;
  }
  if (target.top < outer.top || target.bottom > outer.bottom) {
    box.scrollTop += target.top - outer.top - outer.height / 3;
  }
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 * @returns {number}
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}
