// The value of a transfer function at complex points, in doubles.
import { addProduct, adjoint, clone, copy, Dense, widened } from "../kernels/dense.js";
import { Lu } from "../kernels/lu.js";
import { kernels } from "../kernels/runtime.js";
import { type Complex, div, modulus, mul, sub } from "./complex.js";
import { toHessenbergInPlace } from "./eigenvalues.js";
import { Givens } from "./givens.js";
import { entryOf, stacked } from "./schur.js";

/** The Schur complement of the first `order` rows and columns of M − λ·diag(I, E, 0), I being of order `identity`. */
export interface SystemMatrix {
  readonly M: Dense;
  readonly identity: number;
  readonly E: Dense;
  readonly order: number;
}

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => number): Dense {
  const result = Dense.zeros(0, rows, columns);
  for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) result.set(i, j, entry(i, j));
  return result;
}

function quarters(M: Dense, n: number): Dense[] {
  return [M.block(0, n, 0, n), M.block(0, n, n, M.columns), M.block(n, M.rows, 0, n), M.block(n, M.rows, n, M.columns)];
}

function pencilAt({ M, identity, E }: SystemMatrix, z: Complex, complex: boolean): Dense {
  const result = complex ? widened(M) : clone(M);
  const subtract = (i: number, j: number, re: number, im: number): void =>
    result.set(i, j, result.re(i, j) - z.re * re + z.im * im, result.im(i, j) - z.re * im - z.im * re);
  for (let k = 0; k < identity; k++) subtract(k, k, 1, 0);
  for (let j = 0; j < E.columns; j++) {
    for (let i = 0; i < E.rows; i++) subtract(identity + i, identity + j, E.re(i, j), E.im(i, j));
  }
  return result;
}

/** X ← A⁻¹·X. False if A is singular outright. */
function solveInPlace(A: Dense, X: Dense): boolean {
  const lu = new Lu(A);
  if (lu.rank === A.rows) lu.solve(X);
  return lu.rank === A.rows;
}

/** By elimination, which respects small entries. O(n³). Null at a pole. */
export function valueAt(system: SystemMatrix, z: Complex): Dense | null {
  const [A, B, C, D] = quarters(pencilAt(system, z, true), system.order);
  if (system.order === 0) return D;
  if (!solveInPlace(A, B)) return null;
  addProduct(D, C, B, -1);
  return D;
}

/**
 * How far each entry of the value moves, to first order, if each entry of the data moves by a random share of itself.
 * O(n³).
 */
export function sensitivityAt(system: SystemMatrix, z: Complex): Dense {
  const { M, identity, E, order: n } = system;
  const [A, B, C] = quarters(pencilAt(system, z, true), n);
  const [right, left] = [clone(B), clone(C.transpose())];
  if (n > 0)
    for (const [a, x] of [
      [A, right],
      [A.transpose(), left],
    ])
      solveInPlace(a, x);
  const square = (a: Dense, i: number, j: number): number => a.re(i, j) ** 2 + a.im(i, j) ** 2;
  const bordered = (x: Dense): Dense =>
    tabulate(n + x.columns, x.columns, (i, j) => (i < n ? square(x, i, j) : Number(i - n === j)));
  const leading = (i: number, j: number): number =>
    Math.min(i, j) >= 0 && i < E.rows && j < E.columns ? square(E, i, j) : Number(i === j && i < 0);
  const data = tabulate(
    M.rows,
    M.columns,
    (i, j) => square(M, i, j) + modulus(z) ** 2 * leading(i - identity, j - identity),
  );
  const [inner, total] = [Dense.zeros(0, M.rows, B.columns), Dense.zeros(0, C.rows, B.columns)];
  addProduct(inner, data, bordered(right), 1);
  addProduct(total, bordered(left).transpose(), inner, 1);
  return tabulate(C.rows, B.columns, (i, j) => Math.sqrt(total.re(i, j)));
}

/**
 * Values in O(n²) each, after one reduction of (A − σE)⁻¹·E to Hessenberg form (Laub, 1981). λ must enter only the
 * states. Its errors are a share of the norm, so a graded model needs `valueAt`. Null if σ is a pole.
 */
export function sweeper(system: SystemMatrix, shift: number): ((z: Complex) => Dense) | null {
  const { identity, E, order: n } = system;
  const [K, B, C, D] = quarters(pencilAt(system, { re: shift, im: 0 }, false), n);
  const G = Dense.zeros(K.complex, n, n);
  for (let k = 0; k < identity; k++) G.set(k, k, 1);
  copy(E, G.block(identity, identity + E.rows, identity, identity + E.columns));
  const lu = new Lu(K);
  if (lu.rank < n) return null;
  for (const X of [G, B]) lu.solve(X);
  const followers = stacked([C, adjoint(B)]);
  toHessenbergInPlace(G, followers);
  const inputs = adjoint(followers.block(C.rows, followers.rows, 0, n));
  const one = { re: 1, im: 0 };
  // R(z) = D + t·C·(G − t)⁻¹·B with t = 1/(z − σ).
  return (z) => {
    const t = div(one, sub(z, { re: shift, im: 0 }));
    const [H, outputs, X, value] = [G, followers.block(0, C.rows, 0, n), inputs, D].map(widened);
    const put = (a: Dense, i: number, j: number, x: Complex): void => a.set(i, j, x.re, x.im);
    for (let k = 0; k < n; k++) put(H, k, k, sub(entryOf(H, k, k), t));
    for (let k = n - 1; k >= 0; k--) {
      if (k > 0) {
        const rotation = new Givens(H.re(k, k), H.im(k, k), H.re(k, k - 1), H.im(k, k - 1));
        rotation.apply(H.transpose(), k, k - 1, 0, k + 1);
        rotation.apply(outputs.transpose(), k, k - 1, 0, C.rows);
      }
      put(H, k, k, div(one, entryOf(H, k, k)));
    }
    kernels.solveTriangle(1, 1, n, H.address, H.across, X.columns, X.address, X.down, X.across);
    for (let j = 0; j < X.columns; j++) for (let i = 0; i < n; i++) put(X, i, j, mul(t, entryOf(X, i, j)));
    addProduct(value, outputs, X, 1);
    return value;
  };
}
