// A slider for each parameter, with the values at which the structure changes.
import { button, byId, h, note, row } from "../dom.js";
import type { Engine } from "../engine.js";
import type { Answer, Exception, Input, Parameter } from "../protocol.js";
import { capitalized, sentence } from "../words.js";
import { positionOf, rangeAround } from "./range.js";
import type { Store } from "./store.js";

let serial = 0;

class Slider {
  private readonly ticks = h("datalist", { id: `ticks-${serial++}` });
  private readonly field = h("input", { type: "text", size: "8", spellcheck: "false", autocomplete: "off" });
  private readonly range = h("input", { type: "range", list: this.ticks.id });
  private readonly ends = h("div", { class: "ends", "aria-hidden": "true" });
  private readonly list = h("div", { class: "exceptions" });
  private readonly band = h("div", { class: "stable", "aria-hidden": "true" });
  private points: number[] = [];
  private stable: Answer<"exceptions">["stable"] = [];
  /** Once the user has handled the slider, only a value outside its range changes that range. */
  private isHandled = false;
  /** All that the listed exceptions depend on, which leaves out this parameter's own value. */
  private listedFor?: { readonly key: string; readonly files: Input["files"] };
  readonly element: HTMLElement;

  constructor(
    private readonly name: string,
    private readonly store: Store,
  ) {
    const { field, range } = this;
    range.ariaLabel = `Slider for ${name}`;
    for (const control of [field, range]) control.addEventListener("input", () => this.set({ value: control.value }));
    for (const type of ["pointerdown", "input"])
      range.addEventListener(type, () => {
        this.isHandled = true;
      });
    const remove = (): void => {
      store.change({ parameters: store.input.parameters.filter((other) => other.name !== name) });
      byId("text").focus();
    };
    this.element = h(
      "div",
      { class: "parameter" },
      row(
        h("label", {}, h("var", {}, name), " = ", field),
        button("Remove", remove, { "aria-label": `Remove ${name}` }),
      ),
      range,
      this.ticks,
      this.band,
      this.ends,
      this.list,
    );
  }

  show(input: Input, value: string): void {
    if (this.field.value !== value) this.field.value = value;
    const { key, files } = this.listedFor ?? {};
    if (key !== this.keyOf(input) || files !== input.files) {
      this.listedFor = undefined;
      this.list.replaceChildren();
      this.ticks.replaceChildren();
      this.stable = [];
      this.drawBand();
    }
    const position = positionOf(value);
    if (!this.range.min || !this.spans(position)) this.fit();
    else if (!Number.isNaN(position)) this.range.value = String(position);
  }

  async findExceptions(input: Input, engine: Engine): Promise<void> {
    if (this.listedFor) return;
    this.list.replaceChildren();
    const outcome = await engine.ask(input, "exceptions", this.name);
    if (input !== this.store.input && !outcome) return;
    if (!outcome) {
      const again = button("Find the exceptions", () => this.findExceptions(this.store.input, engine));
      return this.list.replaceChildren(row(note("Cancelled."), again));
    }
    this.listedFor = { key: this.keyOf(input), files: input.files };
    if ("failure" in outcome)
      return this.list.replaceChildren(note(`The exceptions were not found. ${sentence(outcome.failure.reason)}`));
    const { exceptions, stability, stable, warnings } = outcome.value;
    this.points = exceptions.flatMap(({ at }) => (at ? [at.position] : []));
    this.ticks.replaceChildren(...this.points.map((x) => h("option", { value: String(x) })));
    this.points.push(...stable.flat());
    this.stable = stable;
    if (!this.isHandled && !this.points.every((x) => this.spans(x))) this.fit();
    this.drawBand();
    this.list.replaceChildren(
      ...stability.map((line) => h("p", { class: "range" }, sentence(capitalized(line)))),
      note(
        exceptions.length > 0
          ? "The structure is the same for all values, except:"
          : "Every value gives the same structure.",
      ),
      h("ul", {}, ...exceptions.map((exception) => this.item(exception))),
      ...warnings.map((text) => h("p", { class: "warning" }, sentence(text))),
    );
  }

  private item({ text, at }: Exception): HTMLElement {
    const go =
      at &&
      button("Set", () => this.set({ value: at.value, rootOf: at.rootOf }), {
        "aria-label": `Set ${this.name} to ${at.value}`,
      });
    return h("li", {}, h("span", {}, text), go);
  }

  private keyOf({ text, name, model, language, discrete, inputs, outputs, parameters }: Input): string {
    return JSON.stringify([
      text,
      name,
      model,
      language,
      discrete,
      inputs,
      outputs,
      parameters.filter((other) => other.name !== this.name),
    ]);
  }

  /** What is no finite number needs no room. */
  private spans(x: number): boolean {
    return !Number.isFinite(x) || (x >= Number(this.range.min) && x <= Number(this.range.max));
  }

  private drawBand(): void {
    const [min, max] = [this.range.min, this.range.max].map(Number);
    const share = (x: number): number => 100 * Math.min(1, Math.max(0, (x - min) / (max - min)));
    const pieces = this.stable.map(([from, to]) => {
      const piece = h("span");
      Object.assign(piece.style, { left: `${share(from)}%`, right: `${100 - share(to)}%` });
      return piece;
    });
    this.band.replaceChildren(...pieces);
  }

  private fit(): void {
    const position = positionOf(this.field.value);
    const { min, max, step } = rangeAround([position, ...this.points]);
    Object.assign(this.range, { min, max, step, value: position });
    this.ends.replaceChildren(h("span", {}, String(min)), h("span", {}, String(max)));
    this.drawBand();
  }

  private set(value: Omit<Parameter, "name">): void {
    const { name, store } = this;
    store.change({ parameters: store.input.parameters.map((old) => (old.name === name ? { name, ...value } : old)) });
  }
}

export class ParameterList {
  private readonly sliders = new Map<string, Slider>();

  constructor(private readonly store: Store) {
    store.watch((input) => this.show(input));
  }

  /** It starts at 1, which few models divide by zero at. */
  add(name: string): void {
    this.store.change({ parameters: [...this.store.input.parameters, { name, value: "1" }] });
    this.sliders.get(name)?.element.querySelector<HTMLElement>("[type=range]")?.focus();
  }

  findExceptions(input: Input, engine: Engine): void {
    for (const slider of this.sliders.values()) slider.findExceptions(input, engine);
  }

  /** Sliders stay in place from one input to the next, since one of them may be held. */
  private show(input: Input): void {
    for (const [name, slider] of this.sliders) {
      if (input.parameters.some((parameter) => parameter.name === name)) continue;
      slider.element.remove();
      this.sliders.delete(name);
    }
    for (const { name, value } of input.parameters) {
      const slider = this.sliders.get(name) ?? new Slider(name, this.store);
      if (!slider.element.isConnected) byId("parameters").append(slider.element);
      this.sliders.set(name, slider);
      slider.show(input, value);
    }
  }
}
