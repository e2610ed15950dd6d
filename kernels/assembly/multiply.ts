// C += α·A·B for blocks with any strides. Every field in WebAssembly memory runs on this one product.
import { inverseModulus, modulus, reduce } from "./scalar";
import { addColumns, dot } from "./vector";

/** Residues are at most 2²² in size, so this many of their products add up exactly. */
const DEPTH = 256;
const HEIGHT = 192;
const PACKED_A = memory.data(DEPTH * HEIGHT * 8, 16);
const PACKED_B = memory.data(DEPTH * 4 * 8, 16);
const EDGE = memory.data(16 * 8, 16);

function addColumn(c: usize, alpha: v128, top: v128, bottom: v128): void {
  v128.store(c, f64x2.add(v128.load(c), f64x2.mul(alpha, top)));
  v128.store(c, f64x2.add(v128.load(c, 16), f64x2.mul(alpha, bottom)), 16);
}

function addReducedColumn(c: usize, alpha: v128, top: v128, bottom: v128, p: v128, inverse: v128): void {
  const x = f64x2.add(v128.load(c), f64x2.mul(alpha, top));
  const y = f64x2.add(v128.load(c, 16), f64x2.mul(alpha, bottom));
  v128.store(c, f64x2.sub(x, f64x2.mul(p, f64x2.nearest(f64x2.mul(x, inverse)))));
  v128.store(c, f64x2.sub(y, f64x2.mul(p, f64x2.nearest(f64x2.mul(y, inverse)))), 16);
}

/** Whether the tiles reduce their sums now, or may let them grow. */
let reducing = false;

/** A column of 4×4 tiles of C, held in registers one at a time. Rows of A and C are contiguous within a tile. */
function tiles(
  count: i32,
  k: i32,
  alpha: f64,
  a: usize,
  nextTile: usize,
  ak: usize,
  b: usize,
  bk: usize,
  bj: usize,
  c: usize,
  cj: usize,
): void {
  for (; count > 0; count--, a += nextTile, c += 32) {
    let c00 = f64x2.splat(0);
    let c10 = c00;
    let c01 = c00;
    let c11 = c00;
    let c02 = c00;
    let c12 = c00;
    let c03 = c00;
    let c13 = c00;
    let pa = a;
    let pb = b;
    let left = k;
    do {
      const a0 = v128.load(pa);
      const a1 = v128.load(pa, 16);
      let x = v128.load64_splat(pb);
      c00 = f64x2.add(c00, f64x2.mul(a0, x));
      c10 = f64x2.add(c10, f64x2.mul(a1, x));
      x = v128.load64_splat(pb + bj);
      c01 = f64x2.add(c01, f64x2.mul(a0, x));
      c11 = f64x2.add(c11, f64x2.mul(a1, x));
      x = v128.load64_splat(pb + bj + bj);
      c02 = f64x2.add(c02, f64x2.mul(a0, x));
      c12 = f64x2.add(c12, f64x2.mul(a1, x));
      x = v128.load64_splat(pb + bj + bj + bj);
      c03 = f64x2.add(c03, f64x2.mul(a0, x));
      c13 = f64x2.add(c13, f64x2.mul(a1, x));
      pa += ak;
      pb += bk;
    } while (--left);
    const factor = f64x2.splat(alpha);
    if (reducing) {
      const p = f64x2.splat(modulus);
      const inverse = f64x2.splat(inverseModulus);
      addReducedColumn(c, factor, c00, c10, p, inverse);
      addReducedColumn(c + cj, factor, c01, c11, p, inverse);
      addReducedColumn(c + 2 * cj, factor, c02, c12, p, inverse);
      addReducedColumn(c + 3 * cj, factor, c03, c13, p, inverse);
    } else {
      addColumn(c, factor, c00, c10);
      addColumn(c + cj, factor, c01, c11);
      addColumn(c + 2 * cj, factor, c02, c12);
      addColumn(c + 3 * cj, factor, c03, c13);
    }
  }
}

/** Copies up to four rows so that each column's four entries are adjacent, padding with zeros. */
function pack(rows: i32, k: i32, a: usize, ai: usize, ak: usize, to: usize): void {
  if (rows === 4 && ai === 8) {
    for (; k > 0; k--, a += ak, to += 32) {
      v128.store(to, v128.load(a));
      v128.store(to, v128.load(a, 16), 16);
    }
    return;
  }
  for (; k > 0; k--, a += ak, to += 32) {
    store<f64>(to, load<f64>(a));
    store<f64>(to, rows > 1 ? load<f64>(a + ai) : 0, 8);
    store<f64>(to, rows > 2 ? load<f64>(a + 2 * ai) : 0, 16);
    store<f64>(to, rows > 3 ? load<f64>(a + 3 * ai) : 0, 24);
  }
}

/** Adds α times a contiguous block, whose columns are 4 entries apart, to C. */
function scatter(m: i32, n: i32, alpha: f64, from: usize, c: usize, ci: usize, cj: usize): void {
  for (let j = 0; j < n; j++, from += 32, c += cj) {
    for (let i = 0, to = c; i < m; i++, to += ci) {
      store<f64>(to, reduce<f64>(load<f64>(to) + alpha * load<f64>(from + (i << 3))));
    }
  }
}

/** c += α·A·b, where the rows or the columns of A are contiguous. */
function timesVector(
  m: i32,
  k: i32,
  alpha: f64,
  a: usize,
  ai: usize,
  ak: usize,
  b: usize,
  bk: usize,
  c: usize,
  ci: usize,
): void {
  for (let done = 0; done < k; done += DEPTH, a += DEPTH * ak) {
    const depth = min<i32>(DEPTH, k - done);
    for (let l = 0; l < depth; l++, b += bk) store<f64>(PACKED_B + (l << 3), load<f64>(b));
    if (ai === 8) {
      memory.fill(PACKED_A, 0, m << 3);
      addColumns<f64>(m, depth, a, ak, PACKED_B, PACKED_A);
    } else {
      for (let i = 0; i < m; i++) store<f64>(PACKED_A + (i << 3), dot<f64>(depth, a + i * ai, PACKED_B));
    }
    scatter(m, 1, alpha, PACKED_A, c, ci, 0);
  }
}

export function multiplyReal(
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
): void {
  if (m === 0 || n === 0 || k === 0) return;
  if (n > 1 && (m === 1 || (ci !== 8 && cj === 8))) {
    multiplyReal(n, m, k, alpha, b, bj, bk, a, ak, ai, c, cj, ci);
    return;
  }
  if (n === 1 && (ai === 8 || ak === 8) && m <= DEPTH * HEIGHT) {
    timesVector(m, k, alpha, a, ai, ak, b, bk, c, ci);
    return;
  }
  // Packing does not pay for an A that is read once or twice; stream a few of its columns instead.
  const direct = ai === 8 && (n <= 8 || k <= 8);
  const fullDepth = direct && m > 32 ? 16 : DEPTH;
  const fullHeight = direct ? m : ((DEPTH * HEIGHT) / min<i32>(k, DEPTH)) & ~3;
  for (let l = 0; l < k; l += fullDepth) {
    const depth = min<i32>(fullDepth, k - l);
    reducing = modulus !== 0 && (l + depth === k || (l + depth) % DEPTH === 0);
    for (let i = 0; i < m; i += fullHeight) {
      const height = min<i32>(fullHeight, m - i);
      const whole = height >> 2;
      const panel = a + i * ai + l * ak;
      const first = direct ? panel : PACKED_A;
      const nextTile: usize = direct ? 32 : depth << 5;
      const step: usize = direct ? ak : 32;
      const last = direct ? PACKED_A : PACKED_A + whole * nextTile;
      if (!direct) for (let t = 0; t < whole; t++) pack(4, depth, panel + 4 * t * ai, ai, ak, PACKED_A + t * nextTile);
      if (height & 3) pack(height & 3, depth, panel + 4 * whole * ai, ai, ak, last);
      for (let j = 0; j < n; j += 4) {
        const width = min<i32>(4, n - j);
        const packed = width < 4 || (bk !== 8 && height > 16 && depth > 8);
        if (packed) pack(width, depth, b + l * bk + j * bj, bj, bk, PACKED_B);
        const pb = packed ? PACKED_B : b + l * bk + j * bj;
        const pk: usize = packed ? 32 : bk;
        const pj: usize = packed ? 8 : bj;
        const target = c + i * ci + j * cj;
        const inPlace = width === 4 && ci === 8 ? whole : 0;
        tiles(inPlace, depth, alpha, first, nextTile, step, pb, pk, pj, target, cj);
        for (let t = inPlace; 4 * t < height; t++) {
          for (let p: usize = 0; p < 128; p += 16) v128.store(EDGE + p, f64x2.splat(0));
          tiles(1, depth, 1, t < whole ? first + t * nextTile : last, 0, t < whole ? step : 32, pb, pk, pj, EDGE, 32);
          scatter(min<i32>(4, height - 4 * t), width, alpha, EDGE, target + 4 * t * ci, ci, cj);
        }
      }
    }
  }
}

/** The same for T. `signA` or `signB` of −1 conjugates that factor. */
export function multiply<T>(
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
  multiplyReal(m, n, k, alpha, a, ai, ak, b, bk, bj, c, ci, cj);
  if (isVector<T>()) {
    multiplyReal(m, n, k, -alpha * signA * signB, a + 8, ai, ak, b + 8, bk, bj, c, ci, cj);
    multiplyReal(m, n, k, alpha * signB, a, ai, ak, b + 8, bk, bj, c + 8, ci, cj);
    multiplyReal(m, n, k, alpha * signA, a + 8, ai, ak, b, bk, bj, c + 8, ci, cj);
  }
}
