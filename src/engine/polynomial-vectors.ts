// The eigenvectors of a regular matrix polynomial, each judged by its backward error in the polynomial itself
// (Hammarling, Munro and Tisseur, 2013).
import { add, type Complex, div, modulus, mul } from "../../float/complex.js";
import { restored } from "../../float/eigenvalues.js";
import { norm, normalizeInPlace, scaleInPlace } from "../../float/scale.js";
import { entryOf } from "../../float/schur.js";
import { alongAxes } from "../../float/subspaces.js";
import { adjoint, clone, copy, Dense, product } from "../../kernels/dense.js";
import { Lu } from "../../kernels/lu.js";
import { scoped } from "../../kernels/runtime.js";
import type { EntriesProblem } from "../input/problem.js";
import { toComplex } from "./load/facts.js";
import { meansFor, type Settings } from "./settings.js";
import { Eigenbasis } from "./spectrum/vectors.js";
import { polynomialPencil } from "./spectrum/written-pencil.js";
import type { Root } from "./types.js";
import { LAST_BITS } from "./uncertainty.js";

export interface Eigenvector {
  /** Of length 1, and real and positive in its largest entry. */
  readonly vector: Complex[];
  /** ‖P(λ)·x‖ over Σ|λ|ᵏ·‖Pₖ‖, with Frobenius norms. */
  readonly backwardError: number;
}

/** What each step of inverse iteration adds to the diagonal, in last bits. One step is enough unless a pivot vanishes. */
const NUDGES = [1 / 16, 1, 8];

function coefficientsOf({ rows, numerators, denominators }: EntriesProblem): Dense[] {
  const length = numerators.reduce((most, p) => Math.max(most, p.length), 0);
  const matrices = Array.from({ length }, () => Dense.zeros(1, rows, rows));
  for (const [k, p] of numerators.entries()) {
    for (const [power, c] of p.entries()) {
      const { re, im } = div(toComplex(c), toComplex(denominators[k][0]));
      matrices[power].set(Math.floor(k / rows), k % rows, re, im);
    }
  }
  return matrices;
}

/** Σ weights[k]·terms[k]. */
function weighted(terms: readonly Dense[], weights: readonly Complex[]): Dense {
  const result = Dense.zeros(1, terms[0].rows, terms[0].columns);
  for (let j = 0; j < result.columns; j++) {
    for (let i = 0; i < result.rows; i++) {
      const { re, im } = terms.reduce((total, a, k) => add(total, mul(weights[k], entryOf(a, i, j))), { re: 0, im: 0 });
      result.set(i, j, re, im);
    }
  }
  return result;
}

/** 1, z, z², … over the largest of them, which keeps them in range. */
function powersOf(z: Complex, length: number): Complex[] {
  const isLarge = modulus(z) > 1;
  const [step, powers] = [isLarge ? div({ re: 1, im: 0 }, z) : z, [{ re: 1, im: 0 }]];
  while (powers.length < length) powers.push(mul(powers[powers.length - 1], step));
  return isLarge ? powers.reverse() : powers;
}

/** One for each time that a root counts, in the order of the `roots`. */
export function eigenvectorsOf(problem: EntriesProblem, settings: Settings, roots: readonly Root[]): Eigenvector[] {
  if (roots.length === 0) return [];
  const { pencil, states, exponents } = polynomialPencil(problem);
  const means = meansFor(settings, "eigenvectors");
  const basis = new Eigenbasis(pencil, problem.complex, roots, means);
  const [coefficients, n] = [coefficientsOf(problem), problem.rows];
  const [norms, firsts] = [coefficients.map(norm), exponents.map((_, j) => states.indexOf(j))];
  return basis.eigenvectors((long, k) => {
    means.progress(k / roots.length);
    const powers = powersOf(roots[k], coefficients.length);
    const size = norms.reduce((total, own, power) => total + own * modulus(powers[power]), 0);
    const errorOf = (x: Dense): number => {
      const residual = scoped(() =>
        norm(
          weighted(
            coefficients.map((P) => product(P, x)),
            powers,
          ),
        ),
      );
      return residual && residual / size / norm(x);
    };
    const x = Dense.zeros(1, n, 1);
    for (const [j, first] of firsts.entries()) {
      const { re, im } = restored(entryOf(long, first, 0), exponents[j]);
      x.set(j, 0, re, im);
    }
    if (!(norm(x) > 0 && norm(x) < Infinity)) for (let j = 0; j < n; j++) x.set(j, 0, 1);
    normalizeInPlace(x);
    let error = errorOf(x);
    // The companion form can lose what the polynomial holds. Inverse iteration on Pᴴ·P finds the best vector there is.
    for (const nudge of NUDGES) {
      if (error <= Math.sqrt(n) * LAST_BITS) break;
      const P = weighted(coefficients, powers);
      scaleInPlace(P, -Math.round(Math.log2(size)));
      for (let j = 0; j < n; j++) P.set(j, j, P.re(j, j) + Number.EPSILON * nudge * (j % 2 ? 1 : 0.7), P.im(j, j));
      const next = clone(x);
      for (const lu of [new Lu(adjoint(P)), new Lu(P)]) {
        if (lu.rank === n) lu.solve(next);
        normalizeInPlace(next);
      }
      const better = errorOf(next);
      if (!(better < error)) continue;
      error = better;
      copy(next, x);
    }
    const length = norm(x);
    for (let j = 0; j < n; j++) x.set(j, 0, x.re(j, 0) / length, x.im(j, 0) / length);
    return { vector: alongAxes(x)[0].map(({ re, im }) => ({ re: re + 0, im: im + 0 })), backwardError: error };
  });
}
