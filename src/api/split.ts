import { Matrix } from "ml-matrix";
import { lacksPorts } from "../engine/hidden.js";
import { toComplex } from "../engine/load/facts.js";
import { announce } from "../engine/provenance.js";
import { type Split, splitOf } from "../engine/split.js";
import { McMillanError, optionError } from "../errors.js";
import { entryAt } from "../input/paired.js";
import type { ConstantData } from "../input/problem.js";
import { callOnModel, type ModelArguments } from "./call.js";
import { keptOf } from "./labels.js";
import type { DescriptorRealization } from "./realizations.js";
import type { Complex, Options } from "./types.js";

/** Two systems in floating point, whose sum is R. */
export interface SplitModel<O = Options> {
  /** The poles inside the boundary, and the constant term. */
  readonly stable: DescriptorRealization<O extends { complex: true } ? Complex[][] : Matrix>;
  /** The poles on and outside the boundary, and those at infinity. */
  readonly unstable: SplitModel<O>["stable"];
}

function published(data: ConstantData, complex: boolean): Matrix | Complex[][] {
  const { rows, columns } = data;
  const entries = Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => toComplex(entryAt(data, i * columns + j))),
  );
  if (complex) return entries;
  return rows * columns === 0
    ? new Matrix(rows, columns)
    : new Matrix(entries.map((row) => row.map(({ re }) => re + 0)));
}

/** R as the sum of a stable and an unstable part, each minimal. `boundary` moves the axis, or sets the circle's radius. */
export function splitModel<const O extends Options = Options>(...args: ModelArguments<O>): SplitModel<O> {
  return callOnModel("splitModel", args, (problem, settings) => {
    if (lacksPorts(problem)) throw new McMillanError("model", "splitModel needs a model with inputs and outputs");
    if (problem.discrete && settings.boundary !== undefined && settings.boundary <= 0)
      throw optionError("boundary", "for a sampled model it is the radius of a circle, so it must be positive");
    const split = splitOf(problem, settings);
    const provenance = announce(settings, split.provenance);
    const complex = problem.complex || settings.complex;
    const sampled = problem.discrete && !problem.dt ? { dt: -1 } : {};
    const toModel = (part: Split["stable"]): unknown => ({
      ...Object.fromEntries(Object.entries(part).map(([name, data]) => [name, published(data, complex)])),
      order: part.A.rows,
      ...sampled,
      ...keptOf(problem),
      ...provenance,
    });
    return { stable: toModel(split.stable), unstable: toModel(split.unstable) } as SplitModel<O>;
  });
}
