import { lcm, log2 } from "../../exact/integer.js";
import { heightOf, minorHeight } from "../engine/exact/heights.js";
import { computeMatrices, type MatrixTask, type Plain } from "../engine/matrices.js";
import { choose } from "../engine/policy.js";
import { announce } from "../engine/provenance.js";
import { exponentOf } from "../field/blocks.js";
import { nullBasesInPlace } from "../realization/null-bases.js";
import { callOnModel, type ModelArguments } from "./call.js";
import type { ScalarOf } from "./matrices.js";
import type { Options, Provenance } from "./types.js";

/** Polynomial matrices: `[i][j][k]` multiplies λᵏ. Each vector's entries have its degree + 1 coefficients. */
export interface NullSpaces<S> extends Provenance {
  /** Its columns are a minimal basis of the right null space: R·right = 0. */
  readonly right: S[][][];
  /** Its rows are a minimal basis of the left null space: left·R = 0. */
  readonly left: S[][][];
  /** The degrees of the vectors, ascending. */
  readonly rightIndices: number[];
  readonly leftIndices: number[];
}

/** Minimal polynomial bases of the null spaces: in Popov form when exact, and of norm near 1 in floating point. */
export function rmnull<const O extends Options = Options>(...args: ModelArguments<O>): NullSpaces<ScalarOf<O>> {
  return callOnModel("rmnull", args, (problem, settings) => {
    const length = Math.max(problem.rows, problem.columns);
    const task: MatrixTask<number> = {
      compute({ context, model }) {
        const { right, left, realization } = nullBasesInPlace(context, model());
        for (const vector of [...right, ...left]) context.field.scale(vector, -exponentOf(context.field.norm(vector)));
        return { shape: right.length, blocks: [...right, ...left], claim: { realization } };
      },
      // q·R times a vector, both cleared of denominators, is zero modulo more than its coefficients can be.
      proofBits({ vectors }) {
        const common = vectors.map(({ denominator }) => denominator);
        const height = vectors.reduce((most, entry) => Math.max(most, heightOf(entry)), 0);
        return 2 * minorHeight(problem) + height + log2(common.reduce(lcm, 1n)) + Math.log2(length + 1) + 2;
      },
    };
    const arithmetic = choose(problem, settings);
    const { shape, matrices, provenance } = computeMatrices(arithmetic, problem, settings, task);
    const [right, left] = [matrices.slice(0, shape), matrices.slice(shape)];
    const degrees = (vectors: Plain[]): number[] => vectors.map(({ columns }) => columns - 1);
    return {
      right: Array.from({ length: problem.columns }, (_, i) => right.map(({ entries }) => entries[i] as ScalarOf<O>[])),
      left: left.map(({ entries }) => entries as ScalarOf<O>[][]),
      rightIndices: degrees(right),
      leftIndices: degrees(left),
      ...announce(settings, provenance),
    };
  });
}
