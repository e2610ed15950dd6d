// What the residual of approximate invariant subspaces, taken on the data, says of their eigenvalues.
import { addProduct, clone, type Dense, product } from "../kernels/dense.js";
import { Lu } from "../kernels/lu.js";
import { heap, scoped } from "../kernels/runtime.js";
import { moduli } from "./batch.js";
import { add, type Complex, div, modulus, mul } from "./complex.js";
import { tabulate } from "./response.js";
import { norm, normalizeInPlace, scaleInPlace } from "./scale.js";
import { entryOf } from "./schur.js";
import type { Images } from "./sparse.js";

/** To first order in the residual, the k eigenvalues are those of mean·I + offsets + Δ, for some |Δ| ≤ slack. */
export interface Quotient {
  readonly mean: Complex;
  /** k × k, with a trace of 0. */
  readonly offsets: Dense;
  readonly slack: Dense;
  /** The part of the slack that comes from the doubt in the data, and not from the residual. */
  readonly doubt: Dense;
}

function trace(a: Dense): Complex {
  let sum = { re: 0, im: 0 };
  for (let k = 0; k < a.rows; k++) sum = add(sum, entryOf(a, k, k));
  return sum;
}

/** Wᵀ = (leftᵀ·N·X)⁻¹·leftᵀ, so that X·Wᵀ·N projects on the subspace. Null if the two bases do not belong together. */
export function dualRows(left: Dense, NX: Dense): Dense | null {
  const rows = clone(left.transpose());
  const lu = new Lu(product(rows, NX));
  if (lu.rank < rows.rows) return null;
  lu.solve(rows);
  return rows;
}

/**
 * The two-sided Rayleigh quotient S = Wᵀ·M·X of eigenvalues near z, from the images of their right basis X. Its slack is
 * |W|ᵀ·(|M·X − N·X·S| + doubt). That goes entry by entry, so no scaling changes it and small entries count as small.
 * O(n·k²).
 */
export function rayleighQuotient(left: Dense, { M, N, doubtOfM, doubtOfN }: Images, z: Complex): Quotient | null {
  const dual = dualRows(left, N);
  if (!dual) return null;
  const { rows, columns } = M;
  const residual = clone(M);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      const { re, im } = mul(z, entryOf(N, i, j));
      residual.set(i, j, residual.re(i, j) - re, residual.im(i, j) - im);
    }
  }
  const offsets = product(dual, residual);
  addProduct(residual, N, offsets, -1);
  const shift = mul(trace(offsets), { re: 1 / columns, im: 0 });
  for (let k = 0; k < columns; k++) offsets.set(k, k, offsets.re(k, k) - shift.re, offsets.im(k, k) - shift.im);
  const [weights, size] = [moduli(dual), modulus(z)];
  const noise = tabulate(rows, columns, (i, j) => doubtOfM.re(i, j) + size * doubtOfN.re(i, j));
  addProduct(noise, doubtOfN, moduli(offsets), 1);
  const doubt = product(weights, noise);
  const slack = clone(doubt);
  addProduct(slack, weights, moduli(residual), 1);
  return { mean: add(z, shift), offsets, slack, doubt };
}

/** What the residual r of a right vector x says of a simple eigenvalue with the left vector y. */
export interface Projection {
  /** yᵀ·r/yᵀ·N·x, which the eigenvalue is to gain. */
  readonly shift: Complex;
  /** |y|ᵀ·|r| times the weight, for what is then left of r. */
  readonly slack: number;
  /** 1/|yᵀ·N·x|. */
  readonly weight: number;
}

/** yᵀ·x for each pair of columns. Both are stored by rows, and both are real or both complex. */
export function innerProducts(Y: Dense, X: Dense): Complex[] {
  const [re, im, { doubles }] = [new Float64Array(X.columns), new Float64Array(X.columns), heap];
  for (let i = 0; i < X.rows; i++) {
    let y = Y.at(i, 0) >>> 3;
    let x = X.at(i, 0) >>> 3;
    if (!X.complex) for (let j = 0; j < re.length; j++) re[j] += doubles[y + j] * doubles[x + j];
    for (let j = 0; X.complex && j < re.length; j++, y += 2, x += 2) {
      re[j] += doubles[y] * doubles[x] - doubles[y + 1] * doubles[x + 1];
      im[j] += doubles[y] * doubles[x + 1] + doubles[y + 1] * doubles[x];
    }
  }
  return Array.from(re, (part, j) => ({ re: part, im: im[j] }));
}

/** R ← R − X·diag(factors), for the same kind of vectors. */
export function subtractMultiplesInPlace(R: Dense, X: Dense, factors: readonly Complex[]): void {
  const [re, im] = (["re", "im"] as const).map((part) => Float64Array.from(factors, (z) => z[part]));
  const { doubles } = heap;
  for (let i = 0; i < X.rows; i++) {
    let r = R.at(i, 0) >>> 3;
    let x = X.at(i, 0) >>> 3;
    if (!X.complex) for (let j = 0; j < re.length; j++) doubles[r + j] -= re[j] * doubles[x + j];
    for (let j = 0; X.complex && j < re.length; j++, r += 2, x += 2) {
      doubles[r] -= re[j] * doubles[x] - im[j] * doubles[x + 1];
      doubles[r + 1] -= re[j] * doubles[x + 1] + im[j] * doubles[x];
    }
  }
}

/** The quotient for a batch of simple eigenvalues. Each residual loses the multiple of N·x that its shift accounts for. */
export function projectInPlace(left: Dense, residuals: Dense, NX: Dense): Projection[] {
  const divisors = innerProducts(left, NX);
  const shifts = innerProducts(left, residuals).map((z, j) => div(z, divisors[j]));
  subtractMultiplesInPlace(residuals, NX, shifts);
  return scoped(() => innerProducts(moduli(left), moduli(residuals))).map(({ re }, j) => {
    const weight = 1 / modulus(divisors[j]);
    return { shift: shifts[j], slack: re * weight, weight };
  });
}

/** How far the mean may be off. It is well conditioned even where the single eigenvalues are not. */
export function errorOfMean({ slack }: Quotient): number {
  return trace(slack).re / slack.rows;
}

/** |offsets| + factor·change. */
function envelope(offsets: Dense, change: Dense, factor: number): Dense {
  return tabulate(change.rows, change.rows, (i, j) => modulus(entryOf(offsets, i, j)) + factor * change.re(i, j));
}

/**
 * How far any of the eigenvalues may lie from the mean: ρ(A) ≤ ‖Aᵐ‖^(1/m). The powers of A = offsets ± slack come from
 * squaring, each with its own slack, so that what cancels in them is not counted.
 */
export function radiusOf(quotient: Quotient): number {
  const k = quotient.slack.rows;
  if (k === 1) return errorOfMean(quotient);
  return scoped(() => {
    let [power, slack] = [clone(quotient.offsets), clone(quotient.slack)];
    let [logarithm, least] = [0, Infinity];
    for (let m = 1; m < 64 * k; m *= 2) {
      const whole = envelope(power, slack, 1);
      const exponent = normalizeInPlace(whole);
      if (norm(whole) === 0) break;
      logarithm += exponent / m;
      least = Math.min(least, 2 ** logarithm * norm(whole) ** (1 / m));
      for (const a of [power, slack]) scaleInPlace(a, -exponent);
      const next = product(whole, slack);
      addProduct(next, slack, moduli(power), 1);
      [power, slack] = [product(power, power), next];
    }
    return least < Infinity ? least : 0;
  });
}

/** Each costs O(k³), and the slack of later ones is so large that they decide nothing. */
const POWER_SUMS = 16;

/**
 * Whether `factor` times the slack could make the eigenvalues equal: the sum of the j-th powers of their offsets must
 * then be within j·trace(|offsets|ʲ⁻¹·slack) times that. Roots that are merely ill conditioned fail this.
 */
export function couldCoincide({ offsets, slack }: Quotient, factor: number): boolean {
  return scoped(() => {
    const sizes = envelope(offsets, slack, factor);
    let [power, change] = [offsets, slack];
    for (let j = 2; j <= Math.min(offsets.rows, POWER_SUMS); j++) {
      [power, change] = [product(power, offsets), product(sizes, change)];
      if (!(modulus(trace(power)) <= factor * j * trace(change).re)) return false;
    }
    return true;
  });
}
