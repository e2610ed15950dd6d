// The controls around the editor: examples, the link and the chooser of models.
import type { ListedModel } from "mcmillan";
import { button, byId, h } from "../dom.js";
import { copy } from "../handover.js";
import { EXAMPLES } from "./examples.js";
import { toFragment } from "./link.js";
import type { Store } from "./store.js";

export function wireControls(store: Store, complain: (message: string) => void): void {
  const examples = Object.entries(EXAMPLES);
  const buttons = examples.map(([label, input]) => button(label, () => store.open(input)));
  byId("examples").append(...buttons);
  store.watch(({ text, files }) => {
    for (const [k, [, input]] of examples.entries()) buttons[k].ariaCurrent = String(input.text === text);
    byId<HTMLButtonElement>("link").disabled = byId<HTMLButtonElement>("clear").disabled = !text && files.length === 0;
  });
  byId("clear").addEventListener("click", () => {
    store.open({});
    byId("text").focus();
  });
  byId("link").addEventListener("click", () => {
    const fragment = toFragment(store.input);
    if (!fragment) return complain("This model is too large for a link. Send its file instead.");
    store.publish(fragment);
    copy(location.href, byId("link"));
  });
  const chooser = byId<HTMLSelectElement>("chooser");
  chooser.addEventListener("change", () => store.change({ model: chooser.value }));
}

export function showChooser(models: readonly ListedModel[], taken?: string, isOpen = false): void {
  const chooser = byId<HTMLSelectElement>("chooser");
  const isTaken = models.some(({ name }) => name === taken);
  // One model needs no choice, unless the text is not read as that one.
  byId("choice").hidden = models.length < (isOpen ? 1 : 2);
  const options = models.map(({ name, line, rows, columns, error }) => {
    const facts = [error ? "cannot be read" : `${rows}×${columns}`, ...(line ? [`line ${line}`] : [])];
    return h("option", { value: name }, `${name} (${facts.join(", ")})`);
  });
  chooser.replaceChildren(...(isTaken ? [] : [h("option", { value: "", disabled: "" }, "Choose one")]), ...options);
  chooser.value = isTaken ? (taken as string) : "";
}
