// Rounded entries that were written as factors. Eight poles 0.001 apart cannot be recovered from the rounded
// coefficients of their product. But the model holds that product exactly, so its factors can be found again, and
// the rounding is in them and not in the product.
import { type Gaussian, gaussians } from "../../exact/gaussian.js";
import { roots } from "../../exact/roots/roots.js";
import { split } from "../../exact/roots/split.js";
import { type Complex, distance, modulus } from "../../float/complex.js";
import { narrow, widen } from "../input/algebra/coefficient.js";
import type { EntriesProblem, PolynomialData, Problem } from "../input/problem.js";
import { divide } from "../polynomial/arithmetic.js";
import { exactFits, PATIENT_SECONDS, QUICK_SECONDS, unlessTooSlow } from "./costs.js";
import type { Method } from "./doubles/pass.js";
import { exactStructure } from "./exact/exact-structure.js";
import { clearDenominators } from "./exact/heights.js";
import { toGaussians } from "./exact/lift.js";
import { distinctDenominators, magnitudeOf, toComplex } from "./load/facts.js";
import type { Settings } from "./settings.js";
import { components, countOf, type Disc, overlap, single } from "./spectrum/discs.js";
import { COARSE_NOISE, NOISE } from "./uncertainty.js";

/** Monic, and linear, quadratic or what is left. Each root's radius is what rounding in this factor alone causes. */
interface Factor {
  readonly polynomial: readonly Gaussian[];
  readonly roots: readonly Disc[];
}

function withRoots(polynomial: readonly Gaussian[], multiplicity: number, complex: boolean): Factor {
  const sizes = polynomial.map((c) => magnitudeOf(c));
  const found = roots(clearDenominators(polynomial, complex));
  const estimate = (z: Complex): Disc => {
    const slope = found.reduce((product, other) => (other === z ? product : product * distance(z, other)), 1);
    const move = (NOISE * sizes.reduceRight((sum, size) => sum * modulus(z) + size, 0)) / slope;
    return { ...single(z, Number.isNaN(move) ? Infinity : move), multiplicity };
  };
  return { polynomial, roots: found.map(estimate) };
}

const FACTORED = new WeakMap<PolynomialData, readonly Factor[]>();

/** The factors of each of some polynomials, or null if finding them would take long. */
function factorsOf(
  problem: EntriesProblem,
  polynomials: readonly PolynomialData[],
  settings: Settings,
): (readonly Factor[])[] | null {
  const seconds = Math.min(QUICK_SECONDS, PATIENT_SECONDS / polynomials.length);
  const inverses = polynomials.map((p) => ({ ...problem, rows: 1, columns: 1, numerators: [[1]], denominators: [p] }));
  if (!inverses.every((inverse) => inverse.denominators[0].length < 2 || exactFits(inverse, seconds))) return null;
  const request = { realization: "pencil", zeros: false, poles: true } as const;
  const find = (inverse: EntriesProblem): Factor[] =>
    exactStructure(inverse, { ...settings, arithmetic: "auto" }, request, false).poles.flatMap(
      ({ polynomial, multiplicity }) =>
        split(toGaussians(polynomial), true).map((factor) => withRoots(factor, multiplicity, problem.complex)),
    );
  return unlessTooSlow(() =>
    polynomials.map((p, k) => {
      const factors = FACTORED.get(p) ?? (p.length < 2 ? [] : find(inverses[k]));
      FACTORED.set(p, factors);
      return factors;
    }),
  );
}

/** An entry without the factors that its numerator and denominator share, exactly or but for their last digits. */
function cancelled(entry: readonly PolynomialData[], [above, below]: readonly (readonly Factor[])[]): PolynomialData[] {
  const result = [...entry];
  const free = new Set(below);
  const isSame = (a: Factor, b: Factor): boolean =>
    a.polynomial.length === b.polynomial.length &&
    a.polynomial.every((c, k) => distance(toComplex(c), toComplex(b.polynomial[k])) <= NOISE * magnitudeOf(c));
  for (const top of above) {
    const bottom = [...free].find((other) => isSame(top, other));
    if (!bottom) continue;
    free.delete(bottom);
    for (let k = 0; k < Math.min(top.roots[0].multiplicity, bottom.roots[0].multiplicity); k++) {
      for (const [side, { polynomial }] of [top, bottom].entries())
        result[side] = divide(gaussians, result[side].map(widen), polynomial).quotient.map(narrow);
    }
  }
  return result;
}

/**
 * Settles what the written factors show better than doubles can. A common factor leaves a scalar R, and an improper
 * entry, where dividing by a fast pole would swamp the slow ones. A scalar whose roots lie apart is in lowest terms.
 */
export function asWritten(given: Problem, settings: Settings, method: Method): { problem: Problem; method: Method } {
  if (given.kind !== "entries" || !given.rounded || settings.tolerance) return { problem: given, method };
  const isScalar = given.numerators.length === 1;
  const isOpen = (top: PolynomialData, bottom: PolynomialData): boolean =>
    Math.min(top.length, bottom.length) > 1 && (isScalar || top.length > bottom.length);
  if (!given.numerators.some((top, k) => isOpen(top, given.denominators[k]))) return { problem: given, method };
  const entries = given.numerators.map((top, k) => [top, given.denominators[k]]);
  const open = entries.filter(([top, bottom]) => isOpen(top, bottom));
  const factors = factorsOf(given, open.flat(), settings);
  if (!factors) return { problem: given, method };
  for (const [k, entry] of open.entries()) entry.splice(0, 2, ...cancelled(entry, factors.slice(2 * k, 2 * k + 2)));
  const problem = {
    ...given,
    numerators: entries.map(([top]) => top),
    denominators: entries.map(([, bottom]) => bottom),
  };
  const [zeros, poles] =
    (isScalar && factorsOf(problem, entries[0], settings)?.map((list) => list.flatMap((factor) => factor.roots))) || [];
  if (!zeros || zeros.some((zero) => poles.some((pole) => overlap(zero, pole)))) return { problem, method };
  const rule: Method["rule"] = (question, evidence, position) =>
    question.step === "common factor" ? 1 : method.rule(question, evidence, position);
  return { problem, method: { ...method, rule } };
}

/** The polynomials among whose roots all finite zeros or poles lie. Zeros have such only if no two entries share a line. */
function holders(problem: EntriesProblem, name: "zeros" | "poles"): PolynomialData[] | null {
  const { numerators, denominators, columns } = problem;
  const used: number[] = [];
  for (let k = 0; k < numerators.length; k++) if (numerators[k].length > 0) used.push(k);
  if (name === "poles")
    return [...new Set(used.map((k) => distinctDenominators(problem)[k]))].map((k) => denominators[k]);
  if (used.length > columns) return null;
  const lines = [new Set(used.map((k) => k % columns)), new Set(used.map((k) => Math.floor(k / columns)))];
  return lines.every(({ size }) => size === used.length) ? used.map((k) => numerators[k]) : null;
}

/** Puts the written roots in place of those from doubles, wherever it is certain which stands for which. */
export function withWrittenRoots(problem: Problem, settings: Settings, name: "zeros" | "poles", found: Disc[]): Disc[] {
  if (problem.kind !== "entries" || !problem.rounded || found.length === 0) return found;
  const polynomials = holders(problem, name);
  const factors = polynomials && factorsOf(problem, polynomials, settings);
  if (!factors) return found;
  const all = factors.flat().flatMap((factor) => factor.roots);
  const written = new Set(
    components(all, (a, b) => distance(a, b) === 0).map((same) =>
      same.reduce((a, b) => (b.multiplicity > a.multiplicity ? b : a)),
    ),
  );
  const largest = all.reduce((most, z) => Math.max(most, modulus(z)), 1);
  return components([...found, ...written], overlap).flatMap((group) => {
    const [computed, exact] = [false, true].map((isWritten) => group.filter((root) => written.has(root) === isWritten));
    const apart = exact.every((a) => exact.every((b) => a === b || !overlap(a, b)));
    if (computed.length === 0 || !apart || (exact.length !== 1 && countOf(exact) !== countOf(computed)))
      return computed;
    return exact.map((root) => {
      const multiplicity = exact.length === 1 ? countOf(computed) : root.multiplicity;
      const orders =
        problem.numerators.length === 1 ? [multiplicity] : group.length === 2 ? computed[0].orders : undefined;
      // A tiny root beside the others is as likely to be noise as doubles found it to be.
      const isNoise = modulus(root) < COARSE_NOISE * largest && computed.some((z) => modulus(z) <= z.radius);
      return { ...(isNoise ? single(root, 2 * modulus(root)) : root), multiplicity, orders };
    });
  });
}
