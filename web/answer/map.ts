// The pole-zero map. A root is picked with the pointer or from a list, and described beside the map.
import type { SummarySection } from "mcmillan";
import { type Child, h, note, row } from "../dom.js";
import { downloadButton } from "../handover.js";
import type { RootCards, Summarized } from "../protocol.js";
import { sentence } from "../words.js";
import { facts } from "./summary.js";
import { captionOf, picture } from "./typeset.js";

export const BELOW_LEGEND = 76;
/** In the picture's units: how near the pointer must come, and within what marks hide one another. */
const [REACH, OVERLAP] = [40, 2];
const MOST_CARDS = 4;

/** What the map does not tell, for a summary that has one of these sections. */
const CAVEATS: Readonly<Record<string, string>> = {
  Pencil: "The eigenvalues of a pencil are its zeros.",
  Cancelled: "What a connection has cancelled is not drawn.",
  Hidden: "Hidden modes are no poles, and are not drawn.",
};

interface Mark {
  readonly kind: keyof RootCards;
  readonly index: number;
  readonly element: SVGGraphicsElement;
  centre?: DOMPoint;
}

function centreOf(mark: Mark): DOMPoint {
  if (!mark.centre) {
    const { x, y, width, height } = mark.element.getBBox();
    mark.centre = new DOMPoint(x + width / 2, y + height / 2);
  }
  return mark.centre;
}

const distance = (mark: Mark, { x, y }: DOMPoint): number => Math.hypot(centreOf(mark).x - x, centreOf(mark).y - y);

export class PoleZeroMap {
  private readonly svg: SVGSVGElement;
  private readonly ring = document.createElementNS("http://www.w3.org/2000/svg", "circle");
  private readonly marks: Mark[];
  private readonly select = h("select");
  private readonly cards = h("div", { class: "cards", "aria-live": "polite" });
  private readonly remarks = h("div");
  private roots: RootCards;
  /** A root that was clicked or taken from the list stays chosen while the pointer passes others. */
  private isHeld = false;
  /** Told which root is described. */
  onChoice: (kind: keyof RootCards, index: number) => void = () => {};

  constructor(
    private readonly source: NonNullable<Summarized["map"]>,
    private readonly labels: readonly string[],
  ) {
    this.roots = source.roots;
    this.svg = picture(source.svg, BELOW_LEGEND);
    this.marks = (["zeros", "poles"] as const).flatMap((kind) =>
      Array.from(this.svg.querySelectorAll<SVGGraphicsElement>(`.${kind} [data-root]`), (element) => ({
        kind,
        index: Number(element.dataset.root),
        element,
      })),
    );
    this.ring.classList.add("ring");
    this.svg.append(this.ring);
    this.select.append(
      h("option", { value: "", disabled: "", selected: "" }, "Choose, or point at the map"),
      ...this.marks.map((mark, k) => h("option", { value: String(k) }, this.titleOf(mark))),
    );
    this.select.addEventListener("change", () => {
      this.isHeld = true;
      this.describe();
    });
    for (const type of ["pointermove", "pointerdown"] as const)
      this.svg.addEventListener(type, (event) => this.point(event));
  }

  get isEmpty(): boolean {
    return this.marks.length === 0;
  }

  view(): Child[] {
    if (this.isEmpty) return [note("There is no finite zero or pole to draw.")];
    const key = (kind: string, symbol: string, text: string): HTMLElement =>
      h("span", {}, h("span", { class: `key ${kind}`, "aria-hidden": "true" }, symbol), text);
    const legend = note(key("pole", "×", "pole"), key("zero", "○", "zero"), key("unstable", "", "unstable region"));
    legend.classList.add("legend");
    const download = downloadButton("Download SVG", "pole-zero.svg", "image/svg+xml", this.source.svg);
    const beside = [
      ...this.labels.map((label) => label in CAVEATS && note(CAVEATS[label])),
      h("label", { class: "field" }, "Zero or pole", this.select),
      this.cards,
      this.remarks,
    ];
    return [
      h(
        "div",
        { class: "map" },
        h("div", {}, legend, this.svg),
        h("div", { class: "beside" }, ...beside, note(sentence(captionOf(this.svg))), row(download)),
      ),
    ];
  }

  /** What there is to say about the directions, such as that they are yet to be found. */
  remark(...children: (Node | string)[]): void {
    this.remarks.replaceChildren(...children);
  }

  choose(kind: keyof RootCards, index: number): void {
    const position = this.marks.findIndex((mark) => mark.kind === kind && mark.index === index);
    if (position < 0) return;
    this.select.value = String(position);
    this.isHeld = true;
    this.describe();
    this.svg.scrollIntoView({ block: "nearest" });
  }

  addDirections(roots: RootCards): void {
    this.roots = roots;
    if (this.select.value) this.describe();
  }

  private sectionsOf({ kind, index }: Mark): SummarySection[] {
    return this.roots[kind][index];
  }

  private titleOf(mark: Mark): string {
    return `${mark.kind === "zeros" ? "Zero" : "Pole"} at ${this.sectionsOf(mark)[0].lines[0].replaceAll("-", "−")}`;
  }

  private point({ type, clientX, clientY }: PointerEvent): void {
    const at = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    const nearest = this.marks.reduce((best, mark) => (distance(mark, at) < distance(best, at) ? mark : best));
    const value = String(this.marks.indexOf(nearest));
    const isNear = distance(nearest, at) <= REACH;
    if (type === "pointerdown") this.isHeld = isNear;
    else if (this.isHeld) return;
    if (!isNear || this.select.value === value) return;
    this.select.value = value;
    this.describe();
  }

  private describe(): void {
    const picked = this.marks[Number(this.select.value)];
    this.onChoice(picked.kind, picked.index);
    const at = centreOf(picked);
    for (const [name, value] of Object.entries({ cx: at.x, cy: at.y, r: 17 }))
      this.ring.setAttribute(name, String(value));
    const covered = this.marks.filter((mark) => mark !== picked && distance(mark, at) <= OVERLAP);
    this.cards.replaceChildren(
      ...[picked, ...covered]
        .slice(0, MOST_CARDS)
        .map((mark) => h("div", {}, h("h3", {}, this.titleOf(mark)), facts(this.sectionsOf(mark).slice(1)))),
    );
  }
}
