// Each eigenvalue of a Schur form taken as a simple one: corrected by its residual on the data, and refined by Newton's
// method if that leaves it too few digits.
import { moduli } from "../../../float/batch.js";
import { add, type Complex, distance, modulus } from "../../../float/complex.js";
import type { InvariantSubspaces } from "../../../float/invariant.js";
import { PreciseColumns } from "../../../float/precise.js";
import { innerProducts, projectInPlace, subtractMultiplesInPlace } from "../../../float/rayleigh.js";
import { refined, type Start } from "../../../float/refine.js";
import { doubtsOf, type Images, operatorOf } from "../../../float/sparse.js";
import type { Dense } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import { LAST_BITS, NOISE } from "../uncertainty.js";
import type { Balanced } from "./block.js";
import { CLEARANCE, nearest } from "./discs.js";

/** A sum of many terms with random signs stays within so many standard deviations. */
const DEVIATIONS = 3;

export interface Simple {
  /** Where the Schur form has it, and where it is thought to be. */
  readonly start: Complex;
  readonly value: Complex;
  readonly error: number;
  /** The part of the error that the doubt in the data causes. */
  readonly doubt: number;
  /** The part that no residual shows. */
  readonly remainder: number;
  /** Set if it has been refined, and no arithmetic could make its error much smaller. */
  readonly isSettled?: boolean;
}

/** What the digits are wanted for. */
export interface Demand {
  /** The relative error that is good enough. */
  readonly accuracy: number;
  readonly isExact: boolean;
}

const conjugate = ({ re, im }: Complex): Complex => ({ re, im: -im });
const mirrored = (z: Simple): Simple => ({ ...z, start: conjugate(z.start), value: conjugate(z.value) });

/** The error is |y|ᵀ·(|r| + doubt), entry by entry, so no scaling changes it and small entries count as small. */
export function corrected(
  spaces: InvariantSubspaces,
  imagesOf: (X: Dense) => Images,
  positions: readonly number[],
  tick: () => void,
): Simple[] {
  const ofBatch = (batch: readonly number[]): Simple[] => {
    tick();
    const { right, left, remainders } = spaces.separately(batch);
    const { M, N, doubtOfM, doubtOfN } = imagesOf(right);
    const [starts, sizes] = [batch.map((k) => spaces.values[k]), moduli(left)];
    const [ofM, ofN] = [innerProducts(sizes, doubtOfM), innerProducts(sizes, doubtOfN)];
    subtractMultiplesInPlace(M, N, starts);
    return projectInPlace(left, M, N).map(({ shift, slack, weight }, j) => {
      const [start, remainder] = [starts[j], remainders[j]];
      const doubt = weight * (ofM[j].re + (modulus(start) + modulus(shift)) * ofN[j].re);
      const error = slack + doubt + remainder;
      return error < Infinity
        ? { start, value: add(start, shift), error, doubt, remainder }
        : { start, value: start, error: Infinity, doubt: 0, remainder };
    });
  };
  return spaces.schur.measure(ofBatch, positions, mirrored);
}

/** Those of the eigenvalues that lack digits and stand clear of the others are refined. `found` goes with `positions`. */
export function sharpened(
  block: Balanced,
  spaces: InvariantSubspaces,
  positions: readonly number[],
  found: readonly Simple[],
  { accuracy, isExact }: Demand,
  tick: () => void,
): readonly Simple[] {
  const { values } = spaces;
  const open = new Map<number, Start & { readonly before: Simple; readonly reach: number }>();
  for (const [k, before] of found.entries()) {
    const { start, value, error, doubt } = before;
    const [position, wanted] = [positions[k], accuracy * modulus(value)];
    if (error <= wanted || error === Infinity) continue;
    const gap = values.length > 1 ? distance(start, values[nearest(start, values, position)]) : Infinity;
    // Roots that a computation's noise could have split from one are left to be taken together.
    const noise = isExact ? 0 : Math.min(error, (NOISE / LAST_BITS) * doubt);
    if (!(gap > CLEARANCE * Math.max(noise, distance(start, value)))) continue;
    const lean = (sum: number, other: Simple): number =>
      sum + (other === before ? error / Math.min(gap, modulus(value)) : other.error / distance(start, other.start));
    const turn = Math.min(1, found.reduce(lean, 0));
    open.set(position, { position, value, turn, wanted: wanted / 2, before, reach: (2 * gap) / CLEARANCE });
  }
  if (open.size === 0) return found;
  const better = scoped(() => {
    const { pencil } = block;
    const precise = new PreciseColumns(pencil, block.lowParts());
    const data = { spaces, precise, leading: operatorOf(pencil, 1), doubts: isExact ? null : doubtsOf(pencil) };
    const ofBatch = (batch: readonly number[]): Simple[] => {
      tick();
      const starts = batch.flatMap((position) => open.get(position) ?? []);
      return refined(data, starts).map(({ value, error: left, spread }, j) => {
        const { before, reach, wanted } = starts[j];
        const [own, doubt] = [left + before.remainder + Number.EPSILON * modulus(value), DEVIATIONS * spread];
        if (!(own + doubt < before.error && distance(before.start, value) + own < reach)) return before;
        return { ...before, value, error: own + doubt, doubt, isSettled: own <= Math.max(2 * wanted, doubt) };
      });
    };
    return spaces.schur.measure(ofBatch, [...open.keys()], mirrored);
  });
  const places = new Map([...open.keys()].map((position, k) => [position, k]));
  return found.map((before, k) => better[places.get(positions[k]) ?? -1] ?? before);
}
