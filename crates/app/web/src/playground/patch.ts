// Changing a part of the page to new HTML.
import morphdom from "morphdom";
import { element } from "../shared/dom.ts";

/** A key changes little of an answer. Replacing only what differs saves laying it all out again. */
export function patch(root: HTMLElement, html: string): void {
  const isChanged = (old: Element, wanted: Element): boolean => !old.isEqualNode(wanted);
  morphdom(root, element("div", { innerHTML: html }), { childrenOnly: true, onBeforeElUpdated: isChanged });
}
