// The panel that answers a click on a member of a set, an entry of a table or a state.
import { button, element, origin, reveal } from "./dom.ts";
import { viewFigure } from "./zoom.ts";

/** A table has many reductions by each production, so they do not each spell it out. */
function reductionBy(entry: HTMLElement): string {
  const productions = entry.closest(".beside")?.querySelector(":scope > .scroll tbody");
  const row = productions?.children[Number(entry.dataset.reduces)];
  return `Reduce by ${row?.lastElementChild?.textContent ?? `production ${entry.textContent.slice(1)}`}.`;
}

export class Explanation {
  readonly answer: HTMLElement;
  readonly lookUp: (tags: DOMStringMap) => Promise<Node | null>;
  readonly contents: HTMLElement;
  readonly panel: HTMLElement;

  /** The button that is being explained. */
  chosen: HTMLElement | null = null;

  /**
   * @param answer The pane that has the buttons.
   * @param lookUp Gives `null` if it was overtaken.
   */
  constructor(answer: HTMLElement, lookUp: (tags: DOMStringMap) => Promise<Node | null>) {
    this.answer = answer;
    this.lookUp = lookUp;
    this.contents = element("div", { ariaLive: "polite", tabIndex: 0 });
    const close = button("×", () => this.dismiss(), "Close the explanation");
    this.panel = element("aside", { className: "explanation", hidden: true, ariaLabel: "Explanation" });
    this.panel.append(this.contents, close);
    answer.after(this.panel);

    answer.addEventListener("click", (event) => {
      const asked = origin(event, "button:is([data-why], [data-state], [data-says], [data-reduces])");
      if (asked) this.explain(asked);
    });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.dismiss());
  }

  async explain(asked: HTMLElement): Promise<void> {
    this.chosen?.classList.remove("chosen");
    this.chosen = asked;
    asked.classList.add("chosen");

    const says = asked.dataset.reduces ? reductionBy(asked) : asked.dataset.says;
    const reply = says ? element("p", {}, says) : await this.lookUp(asked.dataset);
    if (!reply || this.chosen !== asked) return;
    this.contents.replaceChildren(reply);
    this.panel.hidden = false;
    this.contents.scrollTop = 0;

    // The words matter more than the picture, so they come first.
    for (const figure of this.contents.querySelectorAll("figure")) {
      const viewer = viewFigure(figure, false);
      viewer.element.parentElement?.append(viewer.element);
    }
    reveal(this.answer, asked.getBoundingClientRect());
  }

  /** Closes it at the reader's wish, and gives the keyboard back to the button. */
  dismiss(): void {
    this.chosen?.focus();
    this.close();
  }

  close(): void {
    this.chosen?.classList.remove("chosen");
    this.chosen = null;
    this.panel.hidden = true;
  }
}
