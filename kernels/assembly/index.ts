// The exported kernels. `complex` picks the instance; scalars cross the boundary as (re, im).
import * as block from "./block";
import { iterateEarly } from "./early-deflation";
import { iterate } from "./eigenvalues";
import { substitute as backSubstitute } from "./eigenvector";
import { gather as gatherByRotations } from "./gather";
import { hessenberg as reduceToHessenberg } from "./hessenberg";
import { hessenbergPanel as reducePanel } from "./hessenberg-panel";
import * as lu from "./lu";
import { multiply as product } from "./multiply";
import * as qr from "./qr";
import { clearColumn as clear } from "./qz";
import { make } from "./scalar";
import * as svd from "./svd";
import * as vector from "./vector";

export { eliminateSparse, residualSparse } from "./double-double";
export { applyEchelon, applyEchelonInverse, factorResidues } from "./echelon";
export { disturb, scaleColumn } from "./entrywise";
export { setExtent } from "./extent";
export { gatherResidues } from "./gather";
export { hashBytes } from "./hash";
export { isPrime } from "./primality";
export { setModulus } from "./scalar";
export { countAbove } from "./svd";
export { addResidues, decimalResidues } from "./vector";

export function heapBase(): usize {
  return __heap_base;
}

/** `bytes` is a multiple of 16. */
export function clearBytes(p: usize, bytes: usize): void {
  // A call of the runtime costs more than a short loop.
  if (bytes > 4096) memory.fill(p, 0, bytes);
  else for (const end = p + bytes; p < end; p += 16) v128.store(p, f64x2.splat(0));
}

export function copy(
  complex: bool,
  m: i32,
  n: i32,
  a: usize,
  ai: usize,
  aj: usize,
  b: usize,
  bi: usize,
  bj: usize,
): void {
  if (complex) block.copy<v128>(m, n, a, ai, aj, b, bi, bj);
  else block.copy<f64>(m, n, a, ai, aj, b, bi, bj);
}

export function norm(complex: bool, m: i32, n: i32, a: usize, ai: usize, aj: usize): f64 {
  return complex ? block.norm<v128>(m, n, a, ai, aj) : block.norm<f64>(m, n, a, ai, aj);
}

export function scale(complex: bool, m: i32, n: i32, a: usize, ai: usize, aj: usize, factor: f64): void {
  for (let j = 0; j < n; j++, a += aj) {
    vector.scale<f64>(m, factor, a, ai);
    if (complex) vector.scale<f64>(m, factor, a + 8, ai);
  }
}

export function swapRows(complex: bool, n: i32, a: usize, ai: usize, aj: usize, pivots: usize, count: i32): void {
  if (complex) block.swapRows<v128>(n, a, ai, aj, pivots, 0, count);
  else block.swapRows<f64>(n, a, ai, aj, pivots, 0, count);
}

export function swapResidues(n: i32, x: usize, y: usize, step: usize): void {
  vector.swap<f64>(n, x, y, step);
}

export function rotate(complex: bool, n: i32, x: usize, y: usize, step: usize, c: f64, re: f64, im: f64): void {
  if (complex) vector.rotate<v128>(n, x, y, step, c, make<v128>(re, im));
  else vector.rotate<f64>(n, x, y, step, c, re);
}

export function gather(complex: bool, m: i32, n: i32, a: usize, ld: usize, row: i32, count: i32): void {
  if (complex) gatherByRotations<v128>(m, n, a, ld, row, count);
  else gatherByRotations<f64>(m, n, a, ld, row, count);
}

export function multiply(
  complex: bool,
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  ai: usize,
  ak: usize,
  b: usize,
  bk: usize,
  bj: usize,
  c: usize,
  ci: usize,
  cj: usize,
  signA: f64,
  signB: f64,
): void {
  if (complex) product<v128>(m, n, k, alpha, a, ai, ak, b, bk, bj, c, ci, cj, signA, signB);
  else product<f64>(m, n, k, alpha, a, ai, ak, b, bk, bj, c, ci, cj, 1, 1);
}

export function factorLu(complex: bool, m: i32, n: i32, a: usize, ld: usize, pivots: usize): i32 {
  return complex ? lu.factor<v128>(m, n, a, ld, pivots) : lu.factor<f64>(m, n, a, ld, pivots);
}

export function solveTriangle(
  complex: bool,
  upper: bool,
  n: i32,
  t: usize,
  ld: usize,
  columns: i32,
  x: usize,
  xi: usize,
  xj: usize,
): void {
  if (complex) lu.solveTriangle<v128>(upper, n, t, ld, columns, x, xi, xj);
  else lu.solveTriangle<f64>(upper, n, t, ld, columns, x, xi, xj);
}

export function factorQr(
  complex: bool,
  m: i32,
  n: i32,
  a: usize,
  ld: usize,
  taus: usize,
  pivots: usize,
  sizes: usize,
): void {
  if (complex) qr.factor<v128>(m, n, a, ld, taus, pivots, sizes);
  else qr.factor<f64>(m, n, a, ld, taus, pivots, sizes);
}

export function blockReflector(
  complex: bool,
  m: i32,
  k: i32,
  a: usize,
  ld: usize,
  taus: usize,
  v: usize,
  y: usize,
  to: usize,
): void {
  if (complex) qr.blockReflector<v128>(m, k, a, ld, taus, v, y, to);
  else qr.blockReflector<f64>(m, k, a, ld, taus, v, y, to);
}

export function jacobi(complex: bool, m: i32, n: i32, a: usize, ld: usize, w: usize, wld: usize): bool {
  return complex ? svd.jacobi<v128>(m, n, a, ld, w, wld) : svd.jacobi<f64>(m, n, a, ld, w, wld);
}

export function bidiagonalize(complex: bool, m: i32, n: i32, a: usize, ld: usize, band: usize, work: usize): void {
  if (complex) svd.bidiagonalize<v128>(m, n, a, ld, band, work);
  else svd.bidiagonalize<f64>(m, n, a, ld, band, work);
}

export function hessenberg(complex: bool, n: i32, a: usize, ld: usize, from: i32, to: i32, work: usize): void {
  if (complex) reduceToHessenberg<v128>(n, a, ld, from, to, work);
  else reduceToHessenberg<f64>(n, a, ld, from, to, work);
}

export function hessenbergPanel(complex: bool, n: i32, a: usize, ld: usize, from: i32, width: i32, work: usize): void {
  if (complex) reducePanel<v128>(n, a, ld, from, width, work);
  else reducePanel<f64>(n, a, ld, from, width, work);
}

export function clearColumn(complex: bool, n: i32, a: usize, e: usize, ld: usize, j: i32): void {
  if (complex) clear<v128>(a, e, ld, j, n - 1, 0, n - 1, n - 1);
  else clear<f64>(a, e, ld, j, n - 1, 0, n - 1, n - 1);
}

export function eigenvalues(complex: bool, n: i32, until: i32, a: usize, e: usize, ld: usize, out: usize): i32 {
  if (e === 0) return complex ? iterateEarly<v128>(n, until, a, ld, out) : iterateEarly<f64>(n, until, a, ld, out);
  return complex ? iterate<v128>(n, until, a, e, ld, out) : iterate<f64>(n, until, a, e, ld, out);
}

export function substitute(
  complex: bool,
  wide: bool,
  from: i32,
  to: i32,
  a: usize,
  e: usize,
  ai: usize,
  aj: usize,
  x: usize,
  step: usize,
  height: i32,
  count: i32,
  shifts: usize,
  seed: f64,
  work: usize,
): void {
  if (complex) backSubstitute<v128>(true, from, to, a, e, ai, aj, x, step, height, count, shifts, seed, work);
  else backSubstitute<f64>(wide, from, to, a, e, ai, aj, x, step, height, count, shifts, seed, work);
}
