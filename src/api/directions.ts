import { type Directed, type Directions, findDirections } from "../engine/directions.js";
import { announce } from "../engine/provenance.js";
import { keepingForms } from "../engine/settings.js";
import { callOnModel, type ModelArguments } from "./call.js";

export type { Directed, Directions };

/** The finite zeros and poles, each once, with their input and output directions. */
export function directions(...args: ModelArguments): Directions {
  return callOnModel("directions", args, (problem, settings) => {
    const found = findDirections(problem, keepingForms(settings));
    announce(settings, found);
    return found;
  });
}
