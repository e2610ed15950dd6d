import type { Labels } from "../input/model.js";
import { asObject, callOnModel, isOptions, type ModelArguments } from "./call.js";
import { type CoprimeFraction, coprimeFraction } from "./fraction.js";
import type { MatrixOf, ScalarOf } from "./matrices.js";
import { type DescriptorRealization, type EntriesResult, lowestTerms, realizationOf } from "./realizations.js";
import type { Options } from "./types.js";

interface Shapes<O> {
  readonly entries: EntriesResult<ScalarOf<O>>;
  readonly system: DescriptorRealization<MatrixOf<O>>;
  readonly fraction: CoprimeFraction<ScalarOf<O>>;
}

/** It is a model, with the `name` and `dt` of the one that it came from. */
export type ReducedModel<O = Options> = Shapes<O>[O extends { as: keyof Shapes<O> } ? O["as"] : keyof Shapes<O>] & {
  readonly name?: string;
};

/** The model without what cancels: as entries in lowest terms, a system of least order, or a coprime fraction. */
export function reduceModel<const O extends Options = Options>(...args: ModelArguments<O>): ReducedModel<O> {
  const [first, second] = args;
  // Text is read here, as only the model that it gives knows its name.
  const model = typeof first === "string" && (second === undefined || isOptions(second)) ? asObject(first) : first;
  const name = isOptions(model) && (model as Labels).name;
  return callOnModel("reduceModel", [model, ...args.slice(1)], (problem, settings) => {
    const as = settings.as ?? (problem.kind === "system" ? "system" : "entries");
    const reduced =
      as === "system"
        ? realizationOf(problem, settings, "least", true)
        : (as === "entries" ? lowestTerms : coprimeFraction)(problem, settings);
    return { ...(name && { name }), ...reduced } as ReducedModel<O>;
  });
}
