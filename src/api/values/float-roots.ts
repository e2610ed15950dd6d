// Eigenvalues in doubles. Rounding splits a multiple one into a cluster, whose mean is far more accurate than
// its members. The shadow shows which values belong together, and how far each result can be trusted.
import { timesPowerOfTwo } from "../../../exact/rational.js";
import { byRealThenImaginary, type Complex, distance, modulus, mul, sub } from "../../../float/complex.js";
import { eigenvalues } from "../../../float/eigenvalues.js";
import type { Regular } from "../../pencil/kronecker.js";
import { brief } from "../runs/doubts.js";
import type { FloatRun } from "../runs/inexact.js";
import type { Root, Warning } from "../types.js";

/** A relative drift above this leaves a value with about eight digits at best, and perhaps only six. */
const INACCURATE = 2e-7;
/** How far the polynomial of a cluster may be from a perfect power. */
const SPLIT = 1e-8;

interface Estimate extends Root {
  /** The relative change in the shadow. */
  readonly drift: number;
}

function nearest(z: Complex, list: readonly Complex[]): number {
  let best = 0;
  for (let k = 1; k < list.length; k++) if (distance(z, list[k]) < distance(z, list[best])) best = k;
  return best;
}

/** Summed in an order that conjugation leaves alone, so conjugate clusters get conjugate means. */
function mean(values: readonly Complex[]): Complex {
  const sorted = values.toSorted((a, b) => a.re - b.re || Math.abs(a.im) - Math.abs(b.im));
  const part = (of: (z: Complex) => number): number => sorted.reduce((sum, z) => sum + of(z) / sorted.length, 0);
  if (sorted.every((z) => distance(z, sorted[0]) === 0)) return sorted[0];
  return { re: part((z) => z.re), im: part((z) => Math.max(z.im, 0)) - part((z) => Math.max(-z.im, 0)) };
}

/** Whether ∏(x − value) is (x − mean)ᵏ up to rounding. Roots that are merely ill conditioned fail this. */
function isSplitRoot(values: readonly Complex[], scale: number): boolean {
  const centre = mean(values);
  const unit = Math.max(modulus(centre), scale);
  const offsets = values.map((z) => sub(z, centre)).map(({ re, im }) => ({ re: re / unit, im: im / unit }));
  const squares = offsets.map((z) => mul(z, z));
  return unit === 0 || modulus(mean(squares)) <= SPLIT;
}

/** Sets of values that lie within each other's movement. */
function clusters(values: readonly Complex[], moves: readonly number[]): number[][] {
  const free = new Set(values.keys());
  const found: number[][] = [];
  for (const seed of free) {
    const members = [seed];
    free.delete(seed);
    for (const i of members) {
      const reach = 4 * moves[i] + 16 * Number.EPSILON * modulus(values[i]);
      for (const k of free)
        if (distance(values[i], values[k]) <= reach + 4 * moves[k] && free.delete(k)) members.push(k);
    }
    found.push(members);
  }
  return found;
}

function estimates(values: readonly Complex[], shadow: readonly Complex[], scale: number, merge: boolean): Estimate[] {
  const moves = values.map((z) => distance(z, shadow[nearest(z, shadow)]));
  for (const z of shadow) {
    const k = nearest(z, values);
    const twin = nearest({ re: values[k].re, im: -values[k].im }, values);
    moves[k] = Math.max(moves[k], distance(z, values[k]));
    if (values[twin].im === -values[k].im && values[twin].re === values[k].re)
      moves[twin] = Math.max(moves[twin], moves[k]);
  }
  const relative = (move: number, z: Complex): number =>
    move === 0 ? 0 : move / Math.max(modulus(z), 0.01 * Math.min(scale, 1));
  return clusters(values, moves).flatMap((members) => {
    const group = members.map((k) => values[k]);
    if (members.length === 1 || !merge || !isSplitRoot(group, scale)) {
      return members.map((k) => ({ ...values[k], multiplicity: 1, drift: relative(moves[k], values[k]) }));
    }
    const centre = mean(group);
    const moved = mean(shadow.toSorted((a, b) => distance(a, centre) - distance(b, centre)).slice(0, members.length));
    return [{ ...centre, multiplicity: members.length, drift: relative(distance(centre, moved), centre) }];
  });
}

function multiplicities(roots: readonly Root[]): string {
  return roots
    .map((root) => root.multiplicity)
    .sort((a, b) => a - b)
    .join();
}

/** `known` lists the exact multiplicities, ascending. Clusters that contradict them are left apart. */
function rootsOf(
  { source, context }: FloatRun,
  name: string,
  regular: Regular,
  known: readonly number[] | undefined,
): Estimate[] {
  const { A, E, frequency } = regular;
  const twin = source.shadow(A);
  const progress = (from: number) => (share: number) =>
    context.progress(`values of the ${name}`, twin ? (from + share) / 2 : share);
  const values = eigenvalues(source.main(A), E && source.main(E), frequency, progress(0));
  if (!twin) return values.map(({ re, im }) => ({ re, im, multiplicity: 1, drift: 0 }));
  const shadow = eigenvalues(twin, E && source.shadow(E), frequency, progress(1));
  const scale = timesPowerOfTwo(regular.scale, frequency);
  const merged = estimates(values, shadow, scale, true);
  return !known || multiplicities(merged) === known.join() ? merged : estimates(values, shadow, scale, false);
}

export function floatRoots(
  run: FloatRun,
  name: string,
  parts: readonly Regular[],
  warnings: Warning[],
  known?: readonly (readonly number[])[],
): Root[] {
  const found = parts.flatMap((regular, k) =>
    rootsOf(run, name, regular, known?.length === parts.length ? known[k] : undefined),
  );
  const worst = found.reduce((most, { drift }) => Math.max(most, drift), 0);
  if (worst > INACCURATE) {
    const message = `The ${name} are ill conditioned: changing the data in its last two digits moves one by a share of ${brief(worst)}; use "exact" arithmetic for their values.`;
    warnings.push({ code: "inaccurate-values", message });
  }
  const roots: Root[] = [];
  for (const { re, im, multiplicity } of found.sort(byRealThenImaginary)) {
    const last = roots[roots.length - 1];
    const earlier = last?.re === re && last.im === im ? (roots.pop()?.multiplicity ?? 0) : 0;
    roots.push({ re: re + 0, im: im + 0, multiplicity: multiplicity + earlier });
  }
  return roots;
}
