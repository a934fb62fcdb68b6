// One field on the page. A few short words are all shown as buttons. Otherwise they are typed, or picked from the palette.
import { button, element, origin } from "../../shared/dom.ts";
import type { Field } from "../protocol.ts";
import { tell } from "../toast.ts";
import { closePalette, enterPalette, openPalette } from "./palette.ts";
import { groupsOf, isAlone, pick, read, type Value, write } from "./words.ts";

/** So many letters' worth of words are shown beside their label. */
const MOST_LETTERS_IN_LINE = 70;

export interface FieldOptions {
  name: string;
  onChange(): void;
  /** How many states a word may name. */
  states?(): number;
  /** Whether there is room to show all its words. */
  hasRoom?: boolean;
}

export class FieldView {
  readonly element = element("span", { className: "field" });
  value: Value = [];
  private readonly input = element("input", { type: "text", spellcheck: false, autocomplete: "off" });
  private readonly buttons = new Map<string, HTMLElement>();

  constructor(
    readonly field: Field,
    private readonly options: FieldOptions,
  ) {
    const words = [...field.words.flat(), ...(field.alone === null ? [] : [field.alone])];
    const isSmall = field.picking !== "sequence" && words.join("  ").length <= MOST_LETTERS_IN_LINE;
    if (options.hasRoom && isSmall) this.showAsButtons(words);
    else this.showAsInput();
    this.set([]);
  }

  set(value: Value): void {
    this.value = value;
    this.input.value = write(this.field, value);
    this.showValidity(true);
    for (const [word, each] of this.buttons) each.ariaPressed = String(value.includes(word));
  }

  private change(value: Value): void {
    this.set(value);
    this.options.onChange();
  }

  /** The group is one stop for the Tab key, and the arrow keys go along it. */
  private showAsButtons(words: string[]): void {
    for (const word of words) {
      const made = button(word, () => this.change(pick(this.field, this.value, word)));
      this.buttons.set(word, Object.assign(made, { tabIndex: this.buttons.size === 0 ? 0 : -1 }));
    }
    Object.assign(this.element, { role: "group", ariaLabel: this.options.name }).append(...this.buttons.values());
    this.element.onkeydown = (event) => {
      const now = origin(event, "button");
      const next = { ArrowLeft: now?.previousElementSibling, ArrowRight: now?.nextElementSibling }[event.key];
      if (next instanceof HTMLElement) next.focus();
    };
  }

  private showAsInput(): void {
    const { input } = this;

    // On a phone, the palette takes the place of the keyboard.
    Object.assign(input, { ariaLabel: this.options.name, inputMode: "none", autocapitalize: "off" });
    this.element.append(input);

    // A palette that opened in the middle of a press could come up under the finger, and take the rest of it.
    let isPressed = false;
    input.onpointerdown = () => {
      isPressed = true;
    };
    input.onfocus = () => isPressed || this.offer();
    input.onclick = () => {
      isPressed = false;
      this.offer();
    };
    input.onkeydown = (event) => {
      if (event.key === "Enter") this.finishTyping();
      if (event.key === "Enter") closePalette();
      if (event.key !== "ArrowDown") return;
      event.preventDefault();
      this.offer();
      enterPalette();
    };
    input.oninput = () => {
      const value = read(this.field, input.value);
      this.showValidity(value !== null);
      if (value === null) return;
      this.value = value;
      this.options.onChange();
      this.offer();
    };
    input.onblur = () => this.finishTyping();
  }

  /** What is shown must be what is saved, so a text that is not made of the field's words goes. */
  private finishTyping(): void {
    if (this.input.ariaInvalid === "true") {
      tell(`“${this.input.value}” cannot go in ${this.options.name}. Pick from the buttons that it offers.`);
    }
    this.set(this.value);
  }

  private showValidity(isValid: boolean): void {
    this.input.ariaInvalid = String(!isValid);
    this.input.style.width = `${Math.max(3, this.input.value.length) + 2}ch`;
  }

  /** A cell seldom has two entries. So a word takes the place of what is there, unless the student `isAdding`. */
  private offer(isAdding = false): void {
    const { field } = this;
    const isSequence = field.picking === "sequence";
    const isCell = field.between.includes("/") && !this.options.hasRoom;
    const groups = groupsOf(field, this.options.states?.() ?? 0);
    const takeBack = (): void => this.change(isAlone(field, this.value) ? [] : this.value.slice(0, -1));
    const thenOffer = (use: () => void) => (): void => {
      use();
      if (this.value.length === 0 && isSequence && field.alone !== null) this.change([field.alone]);
      this.offer();
    };

    openPalette(this.input, {
      title: isAdding ? "Choose the other entry" : this.options.name,
      groups: field.alone === null || isSequence ? groups : [...groups, [field.alone]],
      isPicked: isSequence ? undefined : (word) => this.value.includes(word),
      onPick: (word) => {
        const replaces = isCell && !isAdding && !this.value.includes(word);
        this.change(pick(field, replaces ? [] : this.value, word));
        if (field.picking === "one" || isCell) closePalette();
        else this.offer();
      },
      tools: {
        ...(isCell && !isAdding && this.value.length > 0 && { "/ Add another": () => this.offer(true) }),
        ...(isSequence && { "⌫ Last": thenOffer(takeBack) }),
        Clear: thenOffer(() => this.change([])),
      },
    });
  }
}
