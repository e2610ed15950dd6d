// The check that a realization in doubles still is the model: the two are compared along the frequency axis, at the
// own frequency of each mode that cancelled and across the poles that stayed.
import { add, type Complex, distance, modulus, mul } from "../../../float/complex.js";
import { restored } from "../../../float/eigenvalues.js";
import { tabulate } from "../../../float/response.js";
import { norm } from "../../../float/scale.js";
import { entryOf } from "../../../float/schur.js";
import type { Dense } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import { doubles } from "../../field/adapters/doubles.js";
import { mainOf } from "../../field/adapters/shadowed.js";
import type { Block, Scaling } from "../../field/field.js";
import type { Problem } from "../../input/problem.js";
import type { Regular } from "../../pencil/kronecker.js";
import { balanceInPlace, orderOf } from "../../pencil/pencil.js";
import { connectedPart } from "../../realization/from-system.js";
import { droppedModes, type Realization } from "../../realization/realize.js";
import type { Ratio } from "../../realization/to-entries.js";
import { connectedStates } from "../pattern/states.js";
import { COARSE_NOISE, NOISE } from "../uncertainty.js";
import type { FloatRun } from "./pass.js";
import { entriesResponse, pencilResponse, type Response, realizationResponse, systemResponse } from "./responses.js";
import { CERTAIN } from "./verdicts.js";

/** An entry of R below this share of the largest is judged by that size. */
const SMALL_ENTRY = 0.01;
/** The points lie this far off the axis, as a share of their frequency, to stay clear of undamped poles. */
const DAMPING = 0.01;
/** How many of the poles that stay get a point. */
const SPREAD = 5;

/** What a result rests on. */
export interface Claim {
  readonly realization: Realization;
  /** If the result is entries made from a system, these are checked. The realization is then that of any one. */
  readonly entries?: readonly Ratio[];
  /** If the result is polynomials of another kind, their response is checked. */
  readonly response?: (scaling: Scaling | null, frequency: number) => Response;
  /** The caller gets the realization itself, so it also matters whether doubles can hold R at all. */
  readonly delivered?: boolean;
}

/** A mode as it would be in continuous time. One that dies within a sample is taken to need a third of it. */
function continuous(z: Complex, discrete = false): Complex {
  return discrete ? { re: Math.max(Math.log(modulus(z)), -3), im: Math.atan2(z.im, z.re) } : z;
}

/**
 * Without those at rest, which have no frequency. Noise splits a multiple mode at rest into a ring, so they are the
 * smallest ones whose sum and sum of squares vanish, unless the shadow shows them to be sharp.
 */
function modesOf(run: FloatRun, parts: readonly Regular[], discrete: boolean): Complex[] {
  const noise = Math.max(COARSE_NOISE, run.tolerated);
  return parts.flatMap((regular) => {
    const modes = run.estimates.of(regular, "poles").map((z) => ({ ...continuous(z, discrete), radius: z.radius }));
    const scale = restored(
      { re: regular.scale / (regular.E ? norm(mainOf(regular.E)) : 1), im: 0 },
      regular.frequency,
    ).re;
    let [first, second, count] = [{ re: 0, im: 0 }, { re: 0, im: 0 }, 0];
    for (const [k, s] of modes.sort((a, b) => modulus(a) - modulus(b)).entries()) {
      [first, second] = [add(first, s), add(second, mul(s, s))];
      if (modulus(first) <= noise * scale && modulus(second) <= noise * scale * scale) count = k + 1;
    }
    // Only noise sends modes off in all directions, whatever the shadow says.
    const isRing = count > 1 && modes.slice(0, count).some((s) => s.re > modulus(s) / 4);
    return modes.filter((s, k) => (k >= count || (!isRing && modulus(s) > s.radius)) && modulus(s) < Infinity);
  });
}

/** Whether a mode has cancelled that has no frequency at which the response could confirm it. */
export function losesModeAtRest(run: FloatRun, { discrete = false }: Problem, { realization }: Claim): boolean {
  const lost = droppedModes(realization);
  return modesOf(run, lost, discrete).length < lost.reduce((count, { A }) => count + A.rows, 0);
}

/** Whether dividing by E has raised the norm so far above the balanced data's, which is near 1, that any mode seems at rest. */
export function hasOutgrownData(problem: Problem, { realization }: Claim): boolean {
  return (
    problem.kind === "system" &&
    problem.E !== null &&
    droppedModes(realization).some(({ scale }) => CERTAIN * scale > 1)
  );
}

/** In the realization's own variable, by ascending frequency. Modes within each other's bandwidth share a point. */
function pointsFor(run: FloatRun, problem: Problem, { realization, entries, response }: Claim): Complex[] {
  const { dropped, scaling } = realization.decomposition;
  const [frequency, discrete] = [scaling?.frequency ?? 0, problem.discrete ?? false];
  const kept = modesOf(run, realization.poles, discrete).sort((a, b) => modulus(a) - modulus(b));
  const spread =
    entries || response
      ? kept
      : kept.filter((_, k) => k % Math.ceil(kept.length / SPREAD) === 0 || k === kept.length - 1);
  const modes = [...spread, ...modesOf(run, droppedModes(realization), discrete)].sort(
    (a, b) => modulus(a) - modulus(b),
  );
  const chosen: number[] = [];
  for (const s of modes) {
    const own = problem.complex && s.im < 0 ? -modulus(s) : modulus(s);
    const bandwidth = Math.max(Math.abs(s.re) / 2, DAMPING * modulus(s));
    if (chosen.every((other) => Math.abs(other - own) > bandwidth)) chosen.push(own);
  }
  const points = chosen.map((im) => {
    const re = DAMPING * Math.abs(im);
    const z = discrete ? { re: Math.exp(re) * Math.cos(im), im: Math.exp(re) * Math.sin(im) } : { re, im };
    return restored(z, -frequency);
  });
  const typical = [...realization.poles, ...dropped][0]?.scale || 1;
  return points.length > 0 ? points : [{ re: 0.3 * typical, im: typical }];
}

/** The model as given, in the units that balancing gives it. */
function givenResponse(
  run: FloatRun,
  problem: Problem,
  points: readonly Complex[],
  frequency: number,
): [Response, Scaling | null] {
  const model = run.model();
  if (model.kind === "entries") {
    const { toComplex } = doubles(problem.complex, false);
    const entries = model.numerators.map((top, k) => {
      const [a, b] = [top, model.denominators[k]].map((p) => p.map(([x]) => toComplex(x)));
      return [a, b] as const;
    });
    return [entriesResponse(model.rows, model.columns, entries), model.scaling];
  }
  const { pencil, scaling } = balanceInPlace(run.context, connectedPart(run.context.field, model));
  // One entry of a system, balanced alone, may have got another variable than the whole.
  run.context.field.scale(pencil.E, frequency - pencil.frequency);
  return [model.kind === "system" ? systemResponse(pencil, points) : pencilResponse(pencil, 0), scaling];
}

/** Entries in the model's own units, brought to those of its balancing. */
function ratiosResponse(
  { rows, columns }: Problem,
  ratios: readonly Ratio[],
  scaling: Scaling | null,
  frequency: number,
): Response {
  const coefficients = (a: Block, degree: number, gain: number): Complex[] =>
    Array.from({ length: a.rows }, (_, k) => restored(entryOf(mainOf(a), k, 0), gain + (k - degree) * frequency));
  const entries = ratios.map(({ numerator, denominator }, k) => {
    const gain =
      (scaling?.rows.at(Math.floor(k / columns) - rows) ?? 0) + (scaling?.columns.at((k % columns) - columns) ?? 0);
    return [coefficients(numerator, denominator.rows, gain), coefficients(denominator, denominator.rows, 0)] as const;
  });
  return entriesResponse(rows, columns, entries);
}

/** The largest of some figures, one for each entry of R, relative to that entry. */
function relativeTo(R: Dense, figure: (i: number, j: number) => number): number {
  const each = (of: (i: number, j: number) => number): number => {
    let most = 0;
    for (let j = 0; j < R.columns; j++) for (let i = 0; i < R.rows; i++) most = Math.max(most, of(i, j) || 0);
    return most;
  };
  const size = (i: number, j: number): number => modulus(entryOf(R, i, j));
  const least = SMALL_ENTRY * each(size);
  return each((i, j) => figure(i, j) / Math.max(size(i, j), least));
}

export interface Mismatch {
  /** The share by which the responses differ, beyond what noise in the data explains. */
  readonly share: number;
  /** Whether they differ at the frequency of this mode, which is given in the realization's own variable. */
  showsAt(mode: Complex): boolean;
}

/** Null if the realization has the model's response, to within the share that is `allowed`. O(n³). */
export function mismatchOf(run: FloatRun, problem: Problem, claim: Claim, allowed: number): Mismatch | null {
  const { realization, entries, response, delivered } = claim;
  const { decomposition } = realization;
  const states = problem.kind === "system" ? (connectedStates(problem)?.length ?? problem.A.rows) : null;
  if ((!entries && !response && realization.finite === states) || problem.rows * problem.columns === 0) return null;
  const points = pointsFor(run, problem, claim);
  const frequency = decomposition.scaling?.frequency ?? 0;
  return scoped(() => {
    const [given, scaling] = givenResponse(run, problem, points, frequency);
    const found = entries
      ? ratiosResponse(problem, entries, scaling, frequency)
      : (response?.(scaling, frequency) ?? realizationResponse(realization, points));
    // A sum of proper terms is as exact as its terms. Beside a polynomial they can cancel to nothing.
    const trustsTerms = problem.kind === "entries" && orderOf(decomposition.chain) === 0;
    const differenceAt = (z: Complex, careful: boolean): number => {
      const [R, other] = [given.at(z, careful), found.at(z, careful)];
      if (!R || !other) return 0;
      const gap = (i: number, j: number): number => distance(entryOf(R, i, j), entryOf(other, i, j));
      if (!careful) return relativeTo(R, gap);
      const [own, terms] = [
        given.sensitivity(z),
        trustsTerms ? found.sensitivity(z) : tabulate(R.rows, R.columns, () => 0),
      ];
      return relativeTo(R, (i, j) => gap(i, j) - NOISE * (own.re(i, j) + terms.re(i, j)));
    };
    const vagueness = (z: Complex): number => {
      const [R, own] = [given.at(z, true), given.sensitivity(z)];
      return R ? relativeTo(R, (i, j) => Number.EPSILON * own.re(i, j)) : 0;
    };
    const suspects = points
      .map((z) => ({ z, seen: scoped(() => differenceAt(z, false)) }))
      .filter(({ seen }) => seen > allowed)
      .sort((a, b) => b.seen - a.seen);
    const failing = new Set(suspects.map(({ z }) => z));
    const frequencyOf = (z: Complex): number => modulus(continuous(restored(z, frequency), problem.discrete));
    const showsAt = (mode: Complex): boolean => {
      const gap = (z: Complex): number => Math.abs(frequencyOf(z) - frequencyOf(mode));
      return failing.has(points.reduce((best, z) => (gap(z) < gap(best) ? z : best)));
    };
    for (const { z } of suspects) {
      const share = scoped(() => differenceAt(z, true));
      if (share > allowed) return { share, showsAt };
      failing.delete(z);
    }
    const share =
      delivered && problem.kind === "entries" ? Math.max(...points.map((z) => scoped(() => vagueness(z)))) : 0;
    return share > allowed ? { share, showsAt } : null;
  });
}
