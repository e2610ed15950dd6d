// A proof of where the eigenvalues of a pencil lie, from any approximation to them and their vectors. docs/proofs.md has
// the theorems. Nothing here is fitted, and nothing depends on how the approximation was found: a poor one gives wide
// discs, or none.
import { clone, Dense, product } from "../kernels/dense.js";
import { Lu } from "../kernels/lu.js";
import { heap, scoped } from "../kernels/runtime.js";
import { balanceMatrixInPlace } from "./balance.js";
import {
  above,
  type Ball,
  columnAt,
  difference,
  EPSILON,
  gamma,
  image,
  rowSums,
  sizesOf,
  TINY,
  table,
} from "./balls.js";
import { type Complex, distance, hypot } from "./complex.js";
import { norm } from "./scale.js";

/** A disc that is proved to hold `count` eigenvalues. */
export interface Enclosure extends Complex {
  readonly radius: number;
  readonly count: number;
}

/** A bound on each entry of |W⁻¹·R|, for all matrices in two balls. Null if W cannot be shown to be invertible. */
function quotientBound(W: Ball, R: Ball, tick: () => void): Dense | null {
  const { rows: n, complex } = W.centre;
  const [lu, Y] = [new Lu(W.centre), Dense.identity(complex, n)];
  if (lu.rank < n) return null;
  lu.solve(Y);
  tick();
  const sizes = sizesOf(Y);
  // The row sums of |F|, where Y·W = I + F.
  const defect = scoped(() => {
    const [F, slack] = [product(Y, W.centre), Dense.zeros(0, n, 1)];
    for (const [k, sum] of rowSums(sizesOf(W.centre, gamma(n), W.radius)).entries()) {
      F.set(k, k, F.re(k, k) - 1, F.im(k, k));
      slack.set(k, 0, sum);
    }
    const unseen = product(sizes, slack);
    return rowSums(sizesOf(F)).map((seen, i) => above(seen + unseen.re(i, 0), 2 * n + 4) + 4 * n * n * TINY);
  });
  tick();
  if (!defect.every((x) => x < 1 / 2)) return null;
  // W⁻¹·R = Y·R − F·(I + F)⁻¹·Y·R, and ‖(I + F)⁻¹‖ < 2.
  const first = product(sizes, sizesOf(R.centre, 1, R.radius));
  return table(n, (j, to, doubles) => {
    const column = doubles.subarray(columnAt(first, j), columnAt(first, j) + n);
    let largest = 0;
    for (let i = 0; i < n; i++) largest = Math.max(largest, column[i]);
    for (let i = 0; i < n; i++)
      doubles[to + i] = above(above(column[i], 2 * n) + 2 * defect[i] * above(largest, 2 * n));
  });
}

/**
 * From a real basis to the complex one: each pair of columns is multiplied by Q = [1 1; i −i], whose entries have the
 * modulus 1, and those of its inverse 1/2.
 */
function unpaired(bound: Dense, partners: readonly number[]): Dense {
  return table(bound.rows, (j, to, doubles) => {
    const [own, other] = [columnAt(bound, j), columnAt(bound, partners[j])];
    for (let i = 0; i < bound.rows; i++) {
      const sum = doubles[own + i] + doubles[own + partners[i]] + doubles[other + i] + doubles[other + partners[i]];
      doubles[to + i] = above(sum / (own === other ? 4 : 2));
    }
  });
}

/**
 * The bound after a diagonal similarity, which leaves the eigenvalues and the diagonal alone. Any will do, and the one
 * that balances it shrinks the ones of a Jordan block.
 */
function levelled(bound: Dense): Dense {
  const { rows } = scoped(() => balanceMatrixInPlace(clone(bound)));
  const scale = rows.map((exponent) => 2 ** Math.max(-200, Math.min(200, exponent)));
  return table(bound.rows, (j, to, doubles) => {
    for (let i = 0, from = columnAt(bound, j); i < bound.rows; i++)
      doubles[to + i] = above(doubles[from + i] * (scale[i] / scale[j]));
  });
}

/** No more than the distance of which this is the computed value. */
const below = (computed: number): number => computed * (1 - 8 * EPSILON) - TINY;

/**
 * Gershgorin's theorem for diag(values) + H with |H| ≤ bound: discs that overlap form a group, which holds as many
 * eigenvalues as it has members. Scaling a group's rows by τ and its columns by 1/τ then shrinks its discs, as long as
 * the others, which grow, stay clear of them.
 */
function gershgorin(values: readonly Complex[], bound: Dense): Enclosure[] {
  const n = values.length;
  const radii = rowSums(bound);
  const [re, im] = (["re", "im"] as const).map((part) => Float64Array.from(values, (z) => z[part]));
  const gap = (i: number, j: number): number => below(hypot(re[i] - re[j], im[i] - im[j]));
  const [{ doubles }, into] = [heap, new Float64Array(n)];
  const groupOf = new Int32Array(n).fill(-1);
  const found: Enclosure[] = [];
  for (let first = 0; first < n; first++) {
    if (groupOf[first] >= 0) continue;
    const group = [first];
    groupOf[first] = first;
    for (const i of group) {
      for (let j = first + 1; j < n; j++) {
        if (groupOf[j] >= 0 || gap(i, j) > above(radii[i] + radii[j])) continue;
        groupOf[j] = first;
        group.push(j);
      }
    }
    into.fill(0);
    for (const i of group)
      for (let j = 0, at = columnAt(bound, i); j < n; j++) into[j] = above(into[j] + doubles[at + j], 1);
    let tau = EPSILON;
    for (const i of group)
      for (let j = 0; j < n; j++)
        if (groupOf[j] !== first) tau = Math.min(1, Math.max(tau, (2 * into[j]) / (gap(i, j) - radii[i] - radii[j])));
    const shrunk = group.map((i) => above(into[i] + tau * radii[i]));
    let holds = true;
    for (const [at, i] of group.entries())
      for (let j = 0; j < n; j++)
        holds &&= groupOf[j] === first || gap(i, j) > above(shrunk[at] + above(radii[j] + into[j] / tau));
    const centre = values[group[0]];
    const reach = group.map((i, at) => above(distance(centre, values[i]) + (holds ? shrunk[at] : radii[i]), 12));
    found.push({ re: centre.re, im: centre.im, radius: reach.reduce((a, b) => Math.max(a, b)), count: group.length });
  }
  return found;
}

/** For a real basis: the position of each value's conjugate, which stands beside it. Null if one has none. */
function partnersOf(values: readonly Complex[]): number[] | null {
  const partners: number[] = [];
  while (partners.length < values.length) {
    const k = partners.length;
    const [z, next] = [values[k], values[k + 1]];
    if (z.im !== 0 && !(next?.re === z.re && next.im === -z.im)) return null;
    partners.push(...(z.im === 0 ? [k] : [k + 1, k]));
  }
  return partners;
}

/**
 * Discs that share out all the eigenvalues of M (if N is null), or of (M − shift·N)⁻¹·N, for any M and N whose entries
 * round to the given ones. X and `values` are any guess at the eigenvectors and eigenvalues. All three matrices are
 * complex, or all are real: a conjugate pair then has the real and imaginary parts of its first vector. O(n³),
 * with a `tick` between its steps.
 */
export function enclose(
  M: Dense,
  N: Dense | null,
  shift: number,
  X: Dense,
  values: readonly Complex[],
  tick: () => void = () => {},
): Enclosure[] | null {
  const own = values.map((_, k) => k);
  const partners = X.complex ? own : partnersOf(values);
  if (!partners) return null;
  return scoped(() => {
    const sizes = sizesOf(X);
    const [MX, NX] = [image(M, X, sizes), image(N, X, sizes)];
    tick();
    const shifts = values.map(() => ({ re: shift, im: 0 }));
    const [W, P] = N ? [difference(MX, NX, shifts, own), NX] : [NX, MX];
    // The matrix is similar to diag(values) + W⁻¹·(P − W·diag(values)).
    const bound = quotientBound(W, difference(P, W, values, partners), tick);
    if (!bound || !Number.isFinite(norm(bound))) return null;
    const found = gershgorin(values, levelled(unpaired(bound, partners)));
    return found.every(({ re, im, radius }) => Number.isFinite(re + im + radius)) ? found : null;
  });
}

/** The disc of λ = shift + 1/μ, for μ in a disc. Null if that holds 0, so that λ may be infinite. */
export function reciprocal({ re, im, radius, count }: Enclosure, shift: number): Enclosure | null {
  const size = below(hypot(re, im));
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
