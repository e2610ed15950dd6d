// Sparse elimination and residuals in complex double-double arithmetic (Dekker, 1971). A number takes 32 bytes: its high part as
// (re, im), then its low part.
import { div, make, neg, roughly } from "./scalar";

/** The diagonal keeps the factors sparse, so it is the pivot unless it is this far below the largest candidate. */
const PIVOT_SHARE: f64 = 1.0 / 1024;
const SCRATCH = memory.data(64, 16);
/** The one row of a vector that is a single number. */
const FIRST = memory.data(4, 4);

/** The upper 26 bits of each lane, whose products are exact. */
function upper(x: v128): v128 {
  const scaled = f64x2.mul(x, f64x2.splat(134217729));
  return f64x2.sub(scaled, f64x2.sub(scaled, x));
}

function crossed(x: v128): v128 {
  return v128.shuffle<f64>(x, x, 1, 0);
}

/** x[rows[k]] −= a[k]·b lane by lane, for k < count. With `cross`, the lanes of each a[k] change places first. */
function subtractLanes(count: i32, rows: usize, a: usize, x: usize, b: v128, bLow: v128, cross: bool): void {
  const bTop = upper(b);
  const bRest = f64x2.sub(b, bTop);
  for (; count > 0; count--, rows += 4, a += 32) {
    const high = cross ? crossed(v128.load(a)) : v128.load(a);
    const low = cross ? crossed(v128.load(a, 16)) : v128.load(a, 16);
    const top = upper(high);
    const rest = f64x2.sub(high, top);
    const product = f64x2.mul(high, b);
    let error = f64x2.add(f64x2.sub(f64x2.mul(top, bTop), product), f64x2.mul(top, bRest));
    error = f64x2.add(f64x2.add(error, f64x2.mul(rest, bTop)), f64x2.mul(rest, bRest));
    error = f64x2.add(error, f64x2.add(f64x2.mul(high, bLow), f64x2.mul(low, b)));
    const to = x + ((load<i32>(rows) as usize) << 5);
    const old = v128.load(to);
    const sum = f64x2.sub(old, product);
    const part = f64x2.sub(sum, old);
    const lost = f64x2.sub(f64x2.sub(old, f64x2.sub(sum, part)), f64x2.add(product, part));
    const tail = f64x2.add(lost, f64x2.sub(v128.load(to, 16), error));
    const head = f64x2.add(sum, tail);
    v128.store(to, head);
    v128.store(to, f64x2.sub(tail, f64x2.sub(head, sum)), 16);
  }
}

/** x[rows[k]] −= a[k]·b, for k < count. */
function subtract(count: i32, rows: usize, a: usize, x: usize, b: v128, bLow: v128): void {
  subtractLanes(count, rows, a, x, v128.shuffle<f64>(b, b, 0, 0), v128.shuffle<f64>(bLow, bLow, 0, 0), false);
  const im = f64x2.extract_lane(b, 1);
  const imLow = f64x2.extract_lane(bLow, 1);
  if (im !== 0) subtractLanes(count, rows, a, x, make<v128>(-im, im), make<v128>(-imLow, imLow), true);
}

function put(x: usize, high: v128): void {
  v128.store(x, high);
  v128.store(x, f64x2.splat(0), 16);
}

/** Leaves −1/p in the scratch, by one step of Newton's method from its value in doubles. */
function negatedInverse(p: usize): void {
  const first = div<v128>(make<v128>(1, 0), v128.load(p));
  const residual = SCRATCH + 32;
  put(residual, make<v128>(1, 0));
  subtract(1, FIRST, p, residual, first, f64x2.splat(0));
  put(SCRATCH, neg<v128>(first));
  subtract(1, FIRST, residual, SCRATCH, first, f64x2.splat(0));
}

function index(list: usize, k: i32): i32 {
  return load<i32>(list + (k << 2));
}

/**
 * Eliminates M − zN, each column by those before it (Gilbert and Peierls, 1988), in O(n²) beside the work on the fill.
 *
 * The entries of M in the k-th column start at `starts[2k]`, and those of N at `starts[2k + 1]`. Row i counts
 * `weights[i]` times in the choice of pivots; row k is the diagonal. `work` holds n + 1 integers, n numbers and n bytes,
 * each on a 32-byte grid, and the factor has room for n(n + 1)/2 entries. Each step leaves its row in `pivotRows` and its
 * pivot's high part in `pivots`. Returns false at a column with no pivot.
 */
export function eliminateSparse(
  n: i32,
  starts: usize,
  rows: usize,
  entries: usize,
  z: usize,
  weights: usize,
  work: usize,
  factorRows: usize,
  factor: usize,
  pivotRows: usize,
  pivots: usize,
): bool {
  const x = work + ((n + 1) << 5);
  const taken = x + (n << 5);
  memory.fill(work, 0, (3 * n + 1) << 5);
  for (let step = 0; step < n; step++) {
    const ofM = index(starts, 2 * step);
    const ofN = index(starts, 2 * step + 1);
    subtract(ofN - ofM, rows + (ofM << 2), entries + ((ofM as usize) << 5), x, make<v128>(-1, 0), f64x2.splat(0));
    const leading = index(starts, 2 * step + 2) - ofN;
    subtract(leading, rows + (ofN << 2), entries + ((ofN as usize) << 5), x, v128.load(z), v128.load(z, 16));
    for (let earlier = 0; earlier < step; earlier++) {
      const u = x + (index(pivotRows, earlier) << 5);
      if (roughly(v128.load(u)) === 0) continue;
      const from = index(work, earlier) as usize;
      const count = index(work, earlier + 1) - (from as i32);
      subtract(count, factorRows + (from << 2), factor + (from << 5), x, v128.load(u), v128.load(u, 16));
    }
    let pivot = -1;
    let largest: f64 = 0;
    for (let i = 0; i < n; i++) {
      if (load<u8>(taken + i)) continue;
      const merit = (roughly(v128.load(x + (i << 5))) * load<f64>(weights + (i << 3))) / (i === step ? PIVOT_SHARE : 1);
      if (merit <= largest) continue;
      pivot = i;
      largest = merit;
    }
    if (pivot < 0) return false;
    store<u8>(taken + pivot, 1);
    store<i32>(pivotRows + (step << 2), pivot);
    v128.store(pivots + (step << 4), v128.load(x + (pivot << 5)));
    negatedInverse(x + (pivot << 5));
    let end = index(work, step) as usize;
    for (let i = 0; i < n; i++) {
      const entry = x + (i << 5);
      if (roughly(v128.load(entry)) === 0) continue;
      if (!load<u8>(taken + i)) {
        store<i32>(factorRows + (end << 2), i);
        put(factor + (end << 5), f64x2.splat(0));
        subtract(1, FIRST, entry, factor + (end << 5), v128.load(SCRATCH), v128.load(SCRATCH, 16));
        end++;
      }
      put(entry, f64x2.splat(0));
    }
    store<i32>(work + ((step + 1) << 2), end as i32);
  }
  return true;
}

/** r ← (M − z·N)·x for complex doubles x and r, with the pencil as above. `work` holds n numbers. */
export function residualSparse(
  n: i32,
  starts: usize,
  rows: usize,
  entries: usize,
  re: f64,
  im: f64,
  x: usize,
  xStep: usize,
  r: usize,
  rStep: usize,
  work: usize,
): void {
  const z = SCRATCH + 32;
  put(z, make<v128>(re, im));
  memory.fill(work, 0, n << 5);
  for (let j = 0; j < n; j++, x += xStep) {
    const minus = neg<v128>(v128.load(x));
    const ofM = index(starts, 2 * j);
    const ofN = index(starts, 2 * j + 1);
    subtract(ofN - ofM, rows + (ofM << 2), entries + ((ofM as usize) << 5), work, minus, f64x2.splat(0));
    put(SCRATCH, f64x2.splat(0));
    subtract(1, FIRST, z, SCRATCH, minus, f64x2.splat(0));
    const leading = index(starts, 2 * j + 2) - ofN;
    subtract(
      leading,
      rows + (ofN << 2),
      entries + ((ofN as usize) << 5),
      work,
      v128.load(SCRATCH),
      v128.load(SCRATCH, 16),
    );
  }
  for (let i = 0; i < n; i++, r += rStep) v128.store(r, v128.load(work + (i << 5)));
}
