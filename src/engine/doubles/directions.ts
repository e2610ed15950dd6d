// The directions of the finite zeros and poles. They are doubles in every arithmetic, and O(n³) all together.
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
import { find } from "../findings.js";
import { type Job, runInexact } from "../policy.js";
import { merged } from "../provenance.js";
import type { Settings } from "../settings.js";
import type { Provenance, Root } from "../types.js";
import { brief } from "./doubts.js";

/** Orthonormal vectors, one for each partial multiplicity. */
export interface Directed extends Root {
  readonly input: Complex[][];
  readonly output: Complex[][];
}

export interface Directions extends Provenance {
  /** R·u = 0 and yᴴ·R = 0 at the zero, for u in `input` and y in `output`, which are orthogonal to R's own null spaces. */
  readonly zeros: Directed[];
  /** The inputs that excite the pole, and the outputs in which it shows. */
  readonly poles: Directed[];
}

/** A direction that the shadow turns by more than this has fewer than about six right digits. */
const ALLOWED_TURN = 1e-5;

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

interface Found {
  readonly right: Complex[][];
  readonly left: Complex[][];
  /** An estimate of the angle by which they are off. */
  readonly turn: number;
}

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
    const [right, left] = twin
      ? [twin.right, twin.left].map(conjugated)
      : [along(finders[0]), conjugated(along(finders[1]))];
    found.push({ right, left, turn });
  }
  return found;
}

export function findDirections(problem: Problem, settings: Settings): Directions {
  const request = { realization: "pencil", zeros: true, poles: true } as const;
  const roots = find(problem, settings, { ...request, detail: "orders" });
  const { arithmetic } = roots.provenance;
  const unit = (root: Root): Directed => ({ ...root, input: [[{ re: 1, im: 0 }]], output: [[{ re: 1, im: 0 }]] });
  if (problem.rows * problem.columns === 1 || roots.zeros.length + roots.poles.length === 0)
    return { zeros: roots.zeros.map(unit), poles: roots.poles.map(unit), ...roots.provenance };
  const job: Job<Reduction, Pick<Directions, "zeros" | "poles">> = {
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
      const [zeros, poles] = (["zeros", "poles"] as const).map((name) => {
        if (roots[name].length === 0) return [];
        const pencils =
          name === "zeros" ? zeroPencils(context, realization, result.counts.zeros) : polePencils(context, realization);
        const found = directionsAt(pencils, roots[name], !problem.complex, (share) =>
          settings.progress(`directions of the ${name}`, share),
        );
        const worst = found.reduce((most, { turn }) => Math.max(most, turn), 0);
        if (!(worst <= ALLOWED_TURN)) {
          const message = `The directions of the ${name} are ill conditioned: rounding errors turn one by about ${brief(worst)} radians.`;
          warnings.push({ code: "inaccurate-values", message });
        }
        return found.map(({ right, left }, k) => ({
          ...roots[name][k],
          ...(name === "zeros" ? { input: right, output: left } : { input: left, output: right }),
        }));
      });
      return { zeros, poles };
    },
  };
  const { answer, provenance } = runInexact(arithmetic === "float" ? "float" : "guided", problem, settings, job);
  return { ...answer, ...merged([roots.provenance, provenance]) };
}
