// What a result that is itself a model keeps of the one that it came from.
import type { SignalNames } from "../input/model.js";
import type { Problem } from "../input/problem.js";
import { sampleTimeOf } from "./results.js";
import type { Sampled } from "./types.js";

export type Kept = Sampled & Pick<SignalNames, "inputNames" | "outputNames">;

/** The names of states hold only for as long as the states are the same. */
export function keptOf(problem: Problem, sameStates = false): Sampled & SignalNames {
  const { inputNames, outputNames, stateNames } = problem;
  return {
    ...sampleTimeOf(problem),
    ...(inputNames && { inputNames: [...inputNames] }),
    ...(outputNames && { outputNames: [...outputNames] }),
    ...(stateNames && sameStates && { stateNames: [...stateNames] }),
  };
}
