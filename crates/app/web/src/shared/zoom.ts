// A window on a picture that may be far larger than the screen. It can be scrolled, dragged and zoomed.
import { button, clamp, element } from "./dom.ts";

const SMALLEST = 0.15;
const LARGEST = 3;
const ZOOM_STEP = 1.25;

/** Until the reader zooms, a picture fills its window, but only within these scales. */
const READABLE = { least: 0.9, most: 1.5 };

export class Viewer {
  readonly picture: SVGSVGElement;
  readonly fillsItsPane: boolean;
  readonly least: number;
  readonly window: HTMLElement;
  readonly element: HTMLElement;

  scale = 1;
  width = 1;
  height = 1;
  /** Once the reader has zoomed or scrolled, the scale no longer follows the size of the picture. */
  isMovedByHand = false;
  /** Whether the last press of the mouse dragged the picture, and so was no click. */
  wasDragged = false;
  /** What was last in view. A window that is taken off the page forgets that. */
  lastSeen = { left: 0, top: 0, right: 0, bottom: 0 };

  /** Is called when another part of the picture has come into view. */
  onMove = () => {};
  /** Is called when the window has changed its size. */
  onResize = () => {};

  /** @param options `least` is the smallest scale to begin with. */
  constructor(
    picture: SVGSVGElement,
    { fillsItsPane, least = READABLE.least }: { fillsItsPane: boolean; least?: number },
  ) {
    this.picture = picture;
    this.fillsItsPane = fillsItsPane;
    this.least = least;
    this.window = element("div", { className: "window", tabIndex: 0 }, picture);
    const tools = element(
      "div",
      { className: "zoom" },
      button("−", () => this.zoomTo(this.scale / ZOOM_STEP), "Zoom out"),
      button("+", () => this.zoomTo(this.scale * ZOOM_STEP), "Zoom in"),
      button("Fit", () => this.zoomTo(this.scaleToFit()), "Fit the whole picture"),
      document.fullscreenEnabled ? button("Full", () => this.switchFullScreen(), "Full screen for the picture") : "",
    );
    this.element = element("div", { className: fillsItsPane ? "viewer fills" : "viewer" }, this.window, tools);
    this.element.onfullscreenchange = () => Object.assign(this, { isMovedByHand: false });

    this.window.addEventListener("scroll", () => this.moved());
    for (const type of ["wheel", "pointerdown", "keydown"]) {
      this.window.addEventListener(type, () => Object.assign(this, { isMovedByHand: true }), { passive: true });
    }
    this.letTheMouseDrag();
    new ResizeObserver(() => requestAnimationFrame(() => this.refit())).observe(this.element);
  }

  setSize(width: number, height: number): void {
    Object.assign(this, { width, height });
    this.picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.refit();
  }

  /** The part of the picture that is in view, in its own units. */
  inView(): { left: number; top: number; right: number; bottom: number } {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.window;
    const [left, top] = [scrollLeft / this.scale, scrollTop / this.scale];
    return { left, top, right: left + clientWidth / this.scale, bottom: top + clientHeight / this.scale };
  }

  /** Moves the window if a point of the picture is not well inside it. */
  follow(x: number, y: number): void {
    const { left, top, right, bottom } = this.inView();
    const [width, height] = [right - left, bottom - top];
    if (x < left + width / 5 || x > right - width / 5) this.window.scrollLeft = (x - width / 2) * this.scale;
    if (y < top + height / 5 || y > bottom - height / 4) this.window.scrollTop = (y - height / 2) * this.scale;
  }

  /** @param node One of a picture that the workbench drew. */
  followNode(node: Element | null): void {
    const box = node instanceof SVGGElement ? node.getBBox() : null;
    if (box) this.follow(box.x + box.width / 2, box.y + box.height / 2);
  }

  /** Scrolls so that a point of the picture is at the top left. */
  showFrom(left: number, top: number): void {
    this.window.scrollTo(left * this.scale, top * this.scale);
    this.moved();
  }

  moved(): void {
    if (this.window.clientWidth > 0) this.lastSeen = this.inView();
    this.onMove();
  }

  makeReadable(): void {
    if (this.scale < this.least) this.zoomTo(1);
    this.isMovedByHand = true;
  }

  switchFullScreen(): void {
    if (document.fullscreenElement === this.element) document.exitFullscreen();
    else this.element.requestFullscreen();
  }

  scaleToFit(): number {
    const fills = this.fillsItsPane || document.fullscreenElement === this.element;
    const room = fills ? this.window.offsetHeight - 20 : 0.7 * innerHeight - 44;
    return Math.max(1e-4, Math.min((this.element.clientWidth - 20) / this.width, room / this.height));
  }

  refit(): void {
    if (!this.element.isConnected) return;

    // A projector is seen from further away than a desk's screen.
    const boost = this.element.closest(":fullscreen") && innerWidth >= 800 ? 1.4 : 1;
    const most = this.fillsItsPane ? READABLE.most : 1.2;
    if (!this.isMovedByHand) this.scale = clamp(this.scaleToFit(), this.least * boost, most * boost);
    this.applyScale();
    this.onResize();
    this.moved();
  }

  /** Zooms about the middle of the window. */
  zoomTo(scale: number): void {
    const { left, top, right, bottom } = this.inView();
    this.isMovedByHand = true;
    this.scale = clamp(scale, Math.min(SMALLEST, this.scaleToFit()), LARGEST);
    this.applyScale();
    this.window.scrollLeft = ((left + right) / 2) * this.scale - this.window.clientWidth / 2;
    this.window.scrollTop = ((top + bottom) / 2) * this.scale - this.window.clientHeight / 2;
    this.moved();
  }

  applyScale(): void {
    this.picture.setAttribute("width", String(this.width * this.scale));
    this.picture.setAttribute("height", String(this.height * this.scale));
  }

  /** A finger scrolls by itself. */
  letTheMouseDrag(): void {
    let distance = 0;
    this.window.addEventListener("pointerdown", () => {
      [distance, this.wasDragged] = [0, false];
    });
    this.window.addEventListener("pointermove", (event) => {
      const isOnAScrollBar = event.target === this.window;
      if (event.pointerType !== "mouse" || event.buttons !== 1 || isOnAScrollBar) return;
      distance += Math.hypot(event.movementX, event.movementY);
      this.wasDragged = distance > 4;
      this.window.scrollBy(-event.movementX, -event.movementY);
    });
  }
}

/** Puts a picture that the workbench drew into a viewer. */
export function viewFigure(figure: HTMLElement, fillsItsPane: boolean, least: number = READABLE.least): Viewer {
  const picture = figure.querySelector("svg") as SVGSVGElement;
  const { width, height } = picture.viewBox.baseVal;
  const viewer = new Viewer(picture, { fillsItsPane, least });
  figure.replaceWith(viewer.element);
  viewer.setSize(width, height);
  viewer.followNode(picture.querySelector("[data-node]"));
  return viewer;
}
