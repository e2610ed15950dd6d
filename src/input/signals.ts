// The names of inputs, outputs and states, whatever their source.

import type { SignalNames } from "./model.js";
import type { Problem } from "./problem.js";

export type Signals = keyof SignalNames;
/** Names as a source gives them, where `null` stands for those that could not be read. */
export type GivenNames = { [Key in Signals]?: readonly string[] | null };
export const SIGNALS = ["inputNames", "outputNames", "stateNames"] as const;

/** The names that a key such as `InputName`, `outname`, `state_labels` or `inputs` holds. */
export function signalsUnder(key: string): Signals | undefined {
  const word = /^(?:(input|output|state)_?(?:s|n|na|nam|names?|labels)_?|(in|out|st)name)$/i.exec(key);
  return word ? SIGNALS["ios".indexOf((word[1] ?? word[2])[0].toLowerCase())] : undefined;
}

/**
 * The names that fit what they name, without a list of which all are empty. The others get a note, as a list that is
 * too short would put names on the wrong signals.
 */
export function fitting(
  given: GivenNames,
  counts: readonly [inputs: number, outputs: number, states?: number],
  note: (text: string) => void,
): SignalNames {
  const found: { [Key in Signals]?: readonly string[] } = {};
  for (const [k, key] of SIGNALS.entries()) {
    const [names, count = 0] = [given[key], counts[k]];
    if (names === undefined || names?.every((name) => name === "")) continue;
    const cause = names ? `the model has ${count}, and there are names for ${names.length}` : "they cannot be read";
    if (names?.length === count) found[key] = [...names];
    else note(`The names of the ${key.slice(0, -5)}s are left out: ${cause}.`);
  }
  return found;
}

/** Those that fit a problem. Names of a structure's coordinates q also name their rates q'. */
export function namesFor(problem: Problem, given: GivenNames, note: (text: string) => void): SignalNames {
  const [states, q] = [problem.kind === "system" ? problem.A.rows : 0, given.stateNames];
  const stateNames =
    q && problem.form === "structure" && 2 * q.length === states ? [...q, ...q.map((name) => name && `${name}'`)] : q;
  return fitting({ ...given, stateNames }, [problem.columns, problem.rows, states], note);
}
