// A proof of where the eigenvalues of a pencil lie, from any approximation to them and their vectors. docs/proofs.md has
// the theorems. Nothing here is fitted, and nothing depends on how the approximation was found: a poor one gives wide
// discs, or none.
import { clone, Dense, product } from "../kernels/dense.js";
import { Lu } from "../kernels/lu.js";
import { scoped } from "../kernels/runtime.js";
import { balanceMatrixInPlace } from "./balance.js";
import { type Complex, distance, hypot, modulus } from "./complex.js";
import { norm } from "./scale.js";

/** A disc that is proved to hold `count` eigenvalues. */
export interface Enclosure extends Complex {
  readonly radius: number;
  readonly count: number;
}

/** Twice the unit roundoff. */
const EPSILON = Number.EPSILON;
/** More than underflow can lose in one operation, and large enough that sums of it do not underflow. */
const TINY = 2 ** -1000;

/** Above the exact value of a nonnegative x that came from at most n operations without subtraction. */
export function above(x: number, n = 4): number {
  return x * (1 + (n + 2) * EPSILON) + n * TINY;
}

/** Every matrix within `radius` of `centre`, entry by entry. */
interface Ball {
  readonly centre: Dense;
  readonly radius: Dense;
}

function table(n: number, entry: (i: number, j: number) => number): Dense {
  const result = Dense.zeros(0, n, n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) result.set(i, j, entry(i, j));
  return result;
}

const sizeOf = (a: Dense, i: number, j: number): number => above(hypot(a.re(i, j), a.im(i, j)));

/** A complex sum of n products is off by at most √2·γ₂ₙ times the sum of their moduli, in any order. This is more. */
const gamma = (n: number): number => (2 * n + 4) * EPSILON;

/** A·X, where the true A is the given one but for the rounding of each entry. A null A is the identity. */
function image(A: Dense | null, X: Dense, sizes: Dense): Ball {
  const n = X.rows;
  if (!A) return { centre: X, radius: Dense.zeros(0, n, n) };
  const bound = product(
    table(n, (i, j) => (gamma(n) + EPSILON) * sizeOf(A, i, j) + TINY),
    sizes,
  );
  return { centre: product(A, X), radius: table(n, (i, j) => above(bound.re(i, j), 2 * n + 4) + 4 * n * TINY) };
}

/** A − B·diag(factors). */
function difference(A: Ball, B: Ball, factors: readonly Complex[]): Ball {
  const centre = clone(A.centre);
  const weights = factors.map((z) => above(modulus(z)));
  const radius = table(centre.rows, (i, j) => {
    const [{ re, im }, x, y] = [factors[j], B.centre.re(i, j), B.centre.im(i, j)];
    centre.set(i, j, centre.re(i, j) - (re * x - im * y), centre.im(i, j) - (re * y + im * x));
    const rounding = gamma(1) * (sizeOf(A.centre, i, j) + weights[j] * sizeOf(B.centre, i, j));
    return above(A.radius.re(i, j) + weights[j] * B.radius.re(i, j) + rounding, 16);
  });
  return { centre, radius };
}

/** A bound on each entry of |W⁻¹·R|, for all matrices in two balls. Null if W cannot be shown to be invertible. */
function quotientBound(W: Ball, R: Ball): Dense | null {
  const n = W.centre.rows;
  const [lu, Y] = [new Lu(W.centre), Dense.identity(1, n)];
  if (lu.rank < n) return null;
  lu.solve(Y);
  const [sizes, YW] = [table(n, (i, j) => sizeOf(Y, i, j)), product(Y, W.centre)];
  const sumOver = (term: (k: number) => number): number => {
    let total = 0;
    for (let k = 0; k < n; k++) total += term(k);
    return above(total, 8 * n);
  };
  // The row sums of |F|, where Y·W = I + F.
  const slack = Array.from({ length: n }, (_, k) =>
    sumOver((j) => gamma(n) * sizeOf(W.centre, k, j) + W.radius.re(k, j)),
  );
  const defect = slack.map((_, i) =>
    sumOver((k) => hypot(YW.re(i, k) - Number(i === k), YW.im(i, k)) + sizes.re(i, k) * slack[k] + 4 * n * TINY),
  );
  if (!defect.every((x) => x < 1 / 2)) return null;
  // W⁻¹·R = Y·R − F·(I + F)⁻¹·Y·R, and ‖(I + F)⁻¹‖ < 2.
  const first = product(
    sizes,
    table(n, (i, j) => above(sizeOf(R.centre, i, j) + R.radius.re(i, j))),
  );
  const largest = defect.map((_, j) => defect.reduce((most, _, i) => Math.max(most, first.re(i, j)), 0));
  return table(n, (i, j) => above(above(first.re(i, j), 2 * n) + 2 * defect[i] * above(largest[j], 2 * n)));
}

/**
 * The bound after a diagonal similarity, which leaves the eigenvalues and the diagonal alone. Any will do, and the one
 * that balances it shrinks the ones of a Jordan block.
 */
function levelled(bound: Dense): Dense {
  const scale = balanceMatrixInPlace(clone(bound)).rows.map((exponent) => 2 ** Math.max(-200, Math.min(200, exponent)));
  return table(bound.rows, (i, j) => above(bound.re(i, j) * (scale[i] / scale[j])));
}

/** No more than the distance. */
const gapBetween = (a: Complex, b: Complex): number => distance(a, b) * (1 - 8 * EPSILON) - TINY;

/**
 * Gershgorin's theorem for diag(values) + H with |H| ≤ bound: discs that overlap form a group, which holds as many
 * eigenvalues as it has members. Scaling a group's rows by τ and its columns by 1/τ then shrinks its discs, as long as
 * the others, which grow, stay clear of them.
 */
function gershgorin(values: readonly Complex[], bound: Dense): Enclosure[] {
  const n = values.length;
  const all = values.map((_, k) => k);
  const rowSum = (i: number, columns: readonly number[]): number =>
    above(
      columns.reduce((total, j) => total + bound.re(i, j), 0),
      n,
    );
  const radii = all.map((i) => rowSum(i, all));
  const isApart = (i: number, own: number, j: number, other: number): boolean =>
    gapBetween(values[i], values[j]) > above(own + other);
  const found: Enclosure[] = [];
  for (let free = all; free.length > 0; ) {
    const group = [free[0]];
    free = free.slice(1);
    for (const i of group) free = free.filter((j) => isApart(i, radii[i], j, radii[j]) || !group.push(j));
    const others = all.filter((j) => !group.includes(j));
    const into = others.map((j) => rowSum(j, group));
    const room = others.map((j) =>
      group.reduce((least, i) => Math.min(least, gapBetween(values[i], values[j]) - radii[i] - radii[j]), Infinity),
    );
    const tau = Math.min(
      1,
      into.reduce((most, x, k) => Math.max(most, (2 * x) / room[k]), EPSILON),
    );
    const shrunk = group.map((i) => above(rowSum(i, group) + tau * radii[i]));
    const holds = group.every((i, at) =>
      others.every((j, k) => isApart(i, shrunk[at], j, above(radii[j] + into[k] / tau))),
    );
    const centre = values[group[0]];
    const reach = group.map((i, at) => above(distance(centre, values[i]) + (holds ? shrunk[at] : radii[i]), 12));
    found.push({ re: centre.re, im: centre.im, radius: reach.reduce((a, b) => Math.max(a, b)), count: group.length });
  }
  return found;
}

/**
 * Discs that share out all the eigenvalues of M (if N is null), or of (M − shift·N)⁻¹·N, for any M and N whose entries
 * round to the given complex ones. X and `values` are any guess at the eigenvectors and eigenvalues. O(n³).
 */
export function enclose(
  M: Dense,
  N: Dense | null,
  shift: number,
  X: Dense,
  values: readonly Complex[],
): Enclosure[] | null {
  return scoped(() => {
    const sizes = table(X.rows, (i, j) => sizeOf(X, i, j));
    const [MX, NX] = [image(M, X, sizes), image(N, X, sizes)];
    const [W, P] = N
      ? [
          difference(
            MX,
            NX,
            values.map(() => ({ re: shift, im: 0 })),
          ),
          NX,
        ]
      : [NX, MX];
    // The matrix is similar to diag(values) + W⁻¹·(P − W·diag(values)).
    const bound = quotientBound(W, difference(P, W, values));
    if (!bound || !Number.isFinite(norm(bound))) return null;
    const found = gershgorin(values, levelled(bound));
    return found.every(({ re, im, radius }) => Number.isFinite(re + im + radius)) ? found : null;
  });
}

/** The disc of λ = shift + 1/μ, for μ in a disc. Null if that holds 0, so that λ may be infinite. */
export function reciprocal({ re, im, radius, count }: Enclosure, shift: number): Enclosure | null {
  const size = gapBetween({ re, im }, { re: 0, im: 0 });
  if (!(size > 2 * radius && size > 2 ** -400 && size < 2 ** 400)) return null;
  const square = re * re + im * im;
  const centre = { re: re / square + shift, im: -im / square };
  // |1/μ − 1/c| ≤ r/(|c|·(|c| − r)), and |c| − r > |c|/2. The centre has had four roundings.
  return {
    ...centre,
    radius: above((2 * radius) / size / size + 4 * EPSILON * (1 / size + Math.abs(shift)), 8),
    count,
  };
}
