// Where the answer stands below the input, a bar says that it has come, for as long as it is below the screen.
import { byId } from "../dom.js";

/** The pixels that it takes to see the verdict above the bar. */
const ROOM = 110;

export class Teaser {
  private readonly bar = byId("teaser");
  private readonly summary = byId("summary");

  constructor() {
    this.bar.addEventListener("click", () => {
      this.summary.focus({ preventScroll: true });
      this.summary.scrollIntoView();
    });
    for (const type of ["scroll", "resize"]) addEventListener(type, () => this.place(), { passive: true });
  }

  /** Without a text there is no answer. */
  say(text = ""): void {
    byId("teaser-text").textContent = text;
    this.place();
  }

  private place(): void {
    const first = this.summary.querySelector(".body > *");
    const isBelow = first !== null && first.getBoundingClientRect().top > innerHeight - ROOM;
    this.bar.hidden = !isBelow || !byId("teaser-text").textContent;
  }
}
