// One part of the answer. What it shows belongs to the current input, or is on its way out.
import { button, byId, type Child, h, note, present, row } from "../dom.js";
import type { Outcome } from "../protocol.js";
import { failureText } from "../words.js";

/** Old content fades for this long, so that an answer that comes at once replaces it without a flash. */
const FADE_MS = 150;

export class Panel {
  private readonly section: HTMLElement;
  private readonly body: HTMLElement;
  private timer?: number;
  private turn = 0;

  constructor(id: string) {
    this.section = byId(id);
    this.body = this.section.querySelector(".body") as HTMLElement;
  }

  /** The panel keeps its height meanwhile, so that nothing below it jumps. */
  expire(): void {
    const { body } = this;
    this.turn++;
    if (body.ariaBusy === "true") return;
    if (body.contains(document.activeElement)) this.section.focus({ preventScroll: true });
    body.ariaBusy = "true";
    body.inert = true;
    this.timer = setTimeout(() => {
      body.style.minHeight = `${body.offsetHeight}px`;
      body.replaceChildren(h("p", { class: "note waiting" }, "Working…"));
      body.inert = false;
    }, FADE_MS);
  }

  show(...children: Child[]): void {
    const { body } = this;
    clearTimeout(this.timer);
    this.turn++;
    body.replaceChildren(...present(children));
    body.style.minHeight = "";
    body.ariaBusy = null;
    body.inert = this.section.hidden = false;
  }

  hide(): void {
    this.show();
    this.section.hidden = true;
  }

  offer(reason: string, label: string, action: () => void): void {
    this.show(row(note(reason), button(label, action)));
  }

  /** Asks, and shows the answer unless the panel has moved on. The result is the answer that was shown. */
  async fill<T>(ask: () => Promise<Outcome<T> | undefined>, view: (answer: T) => Child[]): Promise<T | undefined> {
    this.expire();
    this.section.hidden = false;
    const turn = this.turn;
    const outcome = await ask();
    if (turn !== this.turn) return undefined;
    if (!outcome) this.offer("Cancelled.", "Start again", () => this.fill(ask, view));
    else if ("failure" in outcome) this.show(h("p", { class: "warning" }, failureText(outcome.failure)));
    else this.show(...view(outcome.value));
    return outcome && "value" in outcome ? outcome.value : undefined;
  }
}
