// Directions from the staircase, which alone can part them from null spaces, hidden modes and Jordan chains.
import { type Complex, distance, modulus } from "../../../float/complex.js";
import { Eigenspaces } from "../../../float/eigenspaces.js";
import { restored } from "../../../float/eigenvalues.js";
import { scaleInPlace } from "../../../float/scale.js";
import { Stairs } from "../../../float/stairs.js";
import { alongAxes, basisBeyond, gapBetween } from "../../../float/subspaces.js";
import type { Dense } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import type { Shadowed } from "../../field/adapters/shadowed.js";
import type { Problem } from "../../input/problem.js";
import { type DirectionPencil, type DirectionPencils, polePencils, zeroPencils } from "../../realization/directions.js";
import type { Realization } from "../../realization/realize.js";
import { type Reduction, reduceInPlace } from "../../realization/structure.js";
import type { Findings } from "../findings.js";
import { type Job, type Outcome, runInexact } from "../policy.js";
import type { Settings } from "../settings.js";
import { ALLOWED_TURN } from "../spectrum/vectors.js";
import type { Root } from "../types.js";

const FROM_DOUBLES =
  "The roots are exact, but their directions come from a floating-point reduction that is doubtful for this model.";

/** Gives, for one root after another, an orthonormal basis of its directions and how far doubles missed the root. */
function directionFinder(
  pencil: DirectionPencil,
  side: "main" | "shadow",
): (root: Root, count?: number) => { basis: Dense; miss: number } {
  const [M, N, weights] = [pencil.M, pencil.N, pencil.weights].map((a) => (a as Shadowed)[side]);
  const [height, width] = [M.rows - pencil.finite, M.columns - pencil.finite];
  const [A, E] = [M, N].map((a) => a.block(height, a.rows, width, a.columns));
  const spaces = new Eigenspaces(A, E, pencil.scale);
  const stairs = new Stairs(M.block(0, height, 0, M.columns), N.block(0, height, 0, N.columns), width, weights);
  return (root, blocks) => {
    const z = restored(root, -pencil.frequency);
    const { vectors, mean } = spaces.take({ ...z, multiplicity: root.multiplicity, blocks });
    const directions = stairs.nullVectors(mean, vectors);
    for (const [i, exponent] of pencil.exponents.entries())
      scaleInPlace(directions.block(i, i + 1, 0, directions.columns), exponent);
    return {
      basis: basisBeyond(directions, width - height),
      miss: distance(z, mean) / Math.max(modulus(z), ALLOWED_TURN * pencil.scale) || 0,
    };
  };
}

const conjugated = (vectors: readonly Complex[][]): Complex[][] =>
  vectors.map((v) => v.map(({ re, im }) => ({ re, im: 0 - im })));

export interface Found {
  readonly input: Complex[][];
  readonly output: Complex[][];
  /** An estimate of the angle by which they are off. */
  readonly turn: number;
}

/** The directions at the conjugate root of a real model. */
export function conjugate({ input, output, turn }: Found): Found {
  return { input: conjugated(input), output: conjugated(output), turn };
}

/** The right vectors are given as `input`. */
function directionsAt(
  pencils: DirectionPencils,
  roots: readonly Root[],
  real: boolean,
  progress: (share: number) => void,
): Found[] {
  const finders = [pencils.right, pencils.left].map((pencil) => [
    directionFinder(pencil, "main"),
    directionFinder(pencil, "shadow"),
  ]);
  const found: Found[] = [];
  for (const [k, root] of roots.entries()) {
    progress(k / roots.length);
    const twin =
      real && root.im > 0 ? found[roots.findIndex(({ re, im }) => re === root.re && im === -root.im)] : undefined;
    let [count, turn] = [root.orders?.length, 0];
    const along = ([main, shadow]: (typeof finders)[number]): Complex[][] =>
      scoped(() => {
        const { basis, miss } = main(root, count);
        count = basis.columns;
        if (count < basis.rows) turn = Math.max(turn, miss, gapBetween(basis, shadow(root, count).basis));
        return alongAxes(basis).map((v) =>
          v.map(({ re, im }) => ({ re: re + 0, im: real && root.im === 0 ? 0 : im + 0 })),
        );
      });
    const own = (): Omit<Found, "turn"> => ({ input: along(finders[0]), output: conjugated(along(finders[1])) });
    found.push(twin ? conjugate(twin) : { ...own(), turn });
  }
  return found;
}

/** For each of these lists of `roots`. */
export function directionsByStairs(
  problem: Problem,
  settings: Settings,
  roots: Findings,
  names: readonly ("zeros" | "poles")[],
): Outcome<Found[][]> {
  const request = { realization: "pencil", zeros: true, poles: true } as const;
  const { arithmetic } = roots.provenance;
  const job: Job<Reduction, Found[][]> = {
    reduce: (run) => reduceInPlace(run.context, run.model(), request),
    summary: (result) => result.counts,
    claim: (result) => ({ realization: result.realization as Realization }),
    finish(result, run, { warnings, doubts }) {
      warnings.push(...doubts);
      // Those of the reduction advise exact arithmetic, which the roots have already had.
      if (arithmetic === "exact")
        warnings.splice(0, Infinity, ...warnings.map(({ code }) => ({ code, message: FROM_DOUBLES })));
      const realization = result.realization as Realization;
      // The structure is settled by now, so doubles only pick the hidden modes.
      const context = {
        ...run.context,
        deflator: run.deflator({ by: "exact", within: () => 0 }),
      };
      return names.map((name) => {
        const pencils =
          name === "zeros" ? zeroPencils(context, realization, result.counts.zeros) : polePencils(context, realization);
        const found = directionsAt(pencils, roots[name], !problem.complex, (share) =>
          settings.progress(`directions of the ${name}`, share),
        );
        return name === "zeros"
          ? found
          : found.map(({ input, output, turn }) => ({ input: output, output: input, turn }));
      });
    },
  };
  return runInexact(arithmetic === "float" ? "float" : "guided", problem, settings, job);
}
