import { findModes, type Modes } from "../engine/modes.js";
import { announce } from "../engine/provenance.js";
import type { Model } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import { asSystem, call } from "./call.js";
import type { Options } from "./types.js";

export type { Modes };

/** The uncontrollable and the unobservable modes of a system, its controllability indices and the index of its DAE. */
export function modes(system: Model, options?: Options): Modes {
  return call(
    "modes",
    () => toProblem(system),
    options,
    (problem, settings) => {
      const found = findModes(asSystem(problem, "modes needs"), settings);
      announce(settings, found);
      return found;
    },
  );
}
