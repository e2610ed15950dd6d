import { findModes, type Modes } from "../engine/modes.js";
import { announce } from "../engine/provenance.js";
import { McMillanError } from "../errors.js";
import type { Model } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import { call } from "./call.js";
import type { Options } from "./types.js";

export type { Modes };

/** The uncontrollable and the unobservable modes of a system, its controllability indices and the index of its DAE. */
export function modes(system: Model, options?: Options): Modes {
  return call(
    "modes",
    () => toProblem(system),
    options,
    (problem, settings) => {
      if (problem.kind !== "system")
        throw new McMillanError("model", "modes needs a system with A, B and C; this model has no states");
      const found = findModes(problem, settings);
      announce(settings, found);
      return found;
    },
  );
}
