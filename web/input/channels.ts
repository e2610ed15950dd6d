// The choice of inputs and outputs: a box for each, under its name.
import { byId, h } from "../dom.js";
import type { Input, Signals } from "../protocol.js";
import type { Store } from "./store.js";

const KINDS = ["inputs", "outputs"] as const;
type Kind = (typeof KINDS)[number];

/** A name outlasts an edit that moves its signal, so it is preferred to the position. */
function keyOf(names: readonly string[], k: number): number | string {
  return names[k] && names.indexOf(names[k]) === names.lastIndexOf(names[k]) ? names[k] : k;
}

/** Such as "inputs flap and 3", or nothing if all are taken. */
export function channelWords(input: Input): string[] {
  return KINDS.flatMap((kind) => {
    const labels = input[kind]?.map((key) => (typeof key === "number" ? key + 1 : key));
    if (!labels) return [];
    return [
      labels.length > 0 ? `${labels.length > 1 ? kind : kind.slice(0, -1)} ${labels.join(" and ")}` : `no ${kind}`,
    ];
  });
}

export class ChannelList {
  private listed = "";

  constructor(private readonly store: Store) {
    store.watch(() => this.tick());
  }

  /** The boxes stay in place while the signals are the same, since one of them may have the focus. */
  show(signals?: Signals): void {
    const { input } = this.store;
    const isChosen = KINDS.some((kind) => input[kind]);
    const kinds = KINDS.filter((kind) => signals && (signals[kind].length > 1 || input[kind]));
    byId("channels").hidden = kinds.length === 0;
    if (isChosen) byId<HTMLDetailsElement>("channels").open = true;
    const listed = JSON.stringify([signals, kinds]);
    if (listed === this.listed) return;
    this.listed = listed;
    byId("boxes").replaceChildren(...kinds.map((kind) => this.group(kind, signals?.[kind] ?? [])));
    this.tick();
  }

  private group(kind: Kind, names: readonly string[]): HTMLElement {
    const boxes = names.map((_, k) =>
      h("input", { type: "checkbox", name: kind, value: JSON.stringify(keyOf(names, k)) }),
    );
    const all = h("input", { type: "checkbox", name: kind, value: "" });
    const labels = boxes.map((box, k) => h("label", {}, box, names[k] || `${kind.slice(0, -1)} ${k + 1}`));
    const group = h(
      "fieldset",
      {},
      h("legend", {}, kind === "inputs" ? "Inputs" : "Outputs"),
      h("label", {}, all, `all ${kind}`),
      ...labels,
    );
    group.addEventListener("change", ({ target }) => {
      const chosen = boxes.flatMap((box, k) => (box.checked ? [keyOf(names, k)] : []));
      this.store.change({ [kind]: target === all || chosen.length === 0 ? undefined : chosen });
    });
    return group;
  }

  private tick(): void {
    for (const box of byId("boxes").querySelectorAll("input")) {
      const chosen = this.store.input[box.name as Kind];
      box.checked = box.value ? (chosen?.includes(JSON.parse(box.value)) ?? false) : !chosen;
    }
  }
}
