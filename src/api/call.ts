import { degreeBound, withoutIdentity } from "../engine/load/facts.js";
import { guarded } from "../engine/run.js";
import type { Settings } from "../engine/settings.js";
import { McMillanError } from "../errors.js";
import { checkLimit } from "../input/limits.js";
import type { Model, ObjectModel, PolynomialMatrix } from "../input/model.js";
import { entriesProblem, toProblem } from "../input/normalize.js";
import type { Problem, SystemProblem } from "../input/problem.js";
import { withBorrowed } from "../input/scratch.js";
import { textReader } from "../input/text-reader.js";
import { withChannels } from "./channels.js";
import { type FunctionName, unusedOptions } from "./honoured.js";
import { settle } from "./options.js";
import { makeSerializable } from "./serializable.js";
import type { Options, Warning } from "./types.js";

/** `(model, options?)` or `(N, D, options?)`. */
export type ModelArguments<O = Options> =
  [model: Model, options?: O] | [N: PolynomialMatrix, D?: PolynomialMatrix | null, options?: O];

/** Options are a plain object; a Fraction, a Big, a Matrix or `{re, im}` in their place is data. */
export function isOptions(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype === null || Object.getPrototypeOf(prototype) === null) && !("re" in value);
}

/** Text is read, and a bare matrix becomes R. Nothing else is checked yet. */
export function asObject(model: Model): ObjectModel {
  if (typeof model === "string") return textReader.model(model);
  return (isOptions(model) ? model : { R: model }) as ObjectModel;
}

/** Entries of modest degree can still add up to too many states. An identity E becomes none. */
export function withinLimits(problem: Problem): Problem {
  checkLimit("order", degreeBound(problem), { entry: "the realization" });
  return withoutIdentity(problem);
}

export function asSystem(problem: Problem, whoNeeds: string): SystemProblem {
  if (problem.kind === "system") return problem;
  throw new McMillanError("model", `${whoNeeds} a system with A, B and C; this model has no states`);
}

/** Checks the options, then the model, and does the work of one public call. */
export function call<R>(
  caller: FunctionName,
  problemOf: () => Problem,
  options: unknown,
  work: (problem: Problem, settings: Settings) => R,
): R {
  const settings = settle(options);
  const result = withBorrowed(
    () => withinLimits(withChannels(problemOf(), settings)),
    (problem) => guarded(() => work(problem, settings)),
  );
  makeSerializable(result);
  const unused = unusedOptions(caller, options as Options | undefined, settings);
  for (const warning of unused) settings.warn(warning);
  if (unused.length === 0 || !isOptions(result)) return result;
  return { ...result, warnings: [...((result as { warnings?: Warning[] }).warnings ?? []), ...unused] };
}

export function callOnModel<R>(
  caller: FunctionName,
  [first, second, third]: readonly unknown[],
  work: (problem: Problem, settings: Settings) => R,
): R {
  const alone = third === undefined && (second === undefined || isOptions(second));
  const isModel = typeof first === "string" || isOptions(first) || first === undefined || first === null;
  if (alone) return call(caller, () => (isModel ? toProblem(first) : entriesProblem(first, null)), second, work);
  if (isModel && (second ?? null) === null) return call(caller, () => toProblem(first), third, work);
  if (isOptions(first)) return call(caller, () => toProblem(first), second ?? third, work);
  return call(caller, () => entriesProblem(first, second), third, work);
}
