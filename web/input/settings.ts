// The settings. They outlast a change of model, so the answer says which are in force.
import { byId } from "../dom.js";
import type { Input } from "../protocol.js";
import { channelWords } from "./channels.js";
import { ARITHMETICS, LANGUAGES } from "./link.js";
import type { Store } from "./store.js";

const CHOICES = { language: LANGUAGES, discrete: [true, false], arithmetic: ARITHMETICS } as const;
type Key = keyof typeof CHOICES;
const KEYS = Object.keys(CHOICES) as Key[];

const selectOf = (key: Key): HTMLSelectElement => byId(key);

function show(input: Input): void {
  const { rtol } = input;
  for (const key of KEYS)
    selectOf(key).value = String(input[key] ?? (key === "arithmetic" && rtol !== undefined ? "float" : ""));
  const chosen = KEYS.filter((key) => selectOf(key).value);
  if (chosen.some((key) => input[key] !== undefined)) byId<HTMLDetailsElement>("settings").open = true;
  const words = chosen.map(
    (key) => selectOf(key).selectedOptions[0].dataset.words ?? selectOf(key).selectedOptions[0].text,
  );
  words.push(...channelWords(input), ...(input.prove ? ["proofs"] : []));
  byId("settings-notice").hidden = words.length === 0;
  byId("settings-set").textContent = [...words, ...(rtol === undefined ? [] : [`rtol = ${rtol.toExponential()}`])].join(
    ", ",
  );
}

export function wireSettings(store: Store): void {
  for (const key of KEYS) {
    selectOf(key).addEventListener("change", () => {
      const choice = CHOICES[key].find((value) => String(value) === selectOf(key).value);
      store.change({ [key]: choice, ...(key === "arithmetic" && { rtol: undefined }) });
    });
  }
  byId("settings-unset").addEventListener("click", () =>
    store.change({
      language: undefined,
      discrete: undefined,
      arithmetic: undefined,
      rtol: undefined,
      prove: undefined,
      inputs: undefined,
      outputs: undefined,
    }),
  );
  store.watch(show);
}
