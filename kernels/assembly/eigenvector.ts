// Back substitution in a Schur form, for many shifts at once. The vectors are stored by rows, so that the work on one
// row of the form runs along all of them. A real form has 2×2 blocks, and its vectors are `wide` if they are complex.
import { conj, div, EPSILON, make, mul, neg, real, roughly, sub, TINY, times } from "./scalar";
import { addColumns, sumLanes } from "./vector";

const HUGE: f64 = 1e100;
/** Room for the part of a row that lies in one panel. */
const WEIGHTS = memory.data(64 * 16, 16);

function entry<T>(p: usize): v128 {
  return isVector<T>() ? v128.load(p) : v128.load64_zero(p);
}

function get(wide: bool, p: usize): v128 {
  return wide ? v128.load(p) : v128.load64_zero(p);
}

function put(wide: bool, p: usize, x: v128): void {
  if (wide) v128.store(p, x);
  else store<f64>(p, real<v128>(x));
}

/** As `div`, but with no root where the square is in range. */
function quotient(a: v128, b: v128): v128 {
  const square = sumLanes(f64x2.mul(b, b));
  return square > 1e-200 && square < 1e200 ? mul<v128>(a, times<v128>(conj<v128>(b), 1 / square)) : div<v128>(a, b);
}

/** An equal eigenvalue is moved by a rounding error, as in LAPACK. */
function over(x: v128, pivot: v128, size: f64): v128 {
  const least = max<f64>(EPSILON * size, TINY * HUGE);
  return quotient(x, roughly(pivot) < least ? make<v128>(least, 0) : pivot);
}

/** y −= Σ a[l]·(row l of X), for l < count. */
function subtractRows<T>(length: i32, count: i32, a: usize, aj: usize, x: usize, step: usize, y: usize): void {
  for (let l = 0; l < count; l++) store<T>(WEIGHTS + l * sizeof<T>(), neg<T>(load<T>(a + l * aj)));
  addColumns<T>(length, count, x, step, WEIGHTS, y);
}

/** Solves with a real 2×2 block less z, by complete pivoting. In the vector's `own` block the free entry is the seed. */
function solvePair(
  wide: bool,
  a: usize,
  ai: usize,
  aj: usize,
  z: v128,
  x: usize,
  step: usize,
  own: bool,
  seed: f64,
): void {
  let row = 0;
  let column = 0;
  let largest: f64 = -1;
  for (let k = 0; k < 4; k++) {
    const given = entry<f64>(a + (k >> 1) * ai + (k & 1) * aj);
    const shifted = k >> 1 === (k & 1) ? sub<v128>(given, z) : given;
    v128.store(WEIGHTS + (k << 4), shifted);
    if (roughly(shifted) <= largest) continue;
    largest = roughly(shifted);
    row = k >> 1;
    column = k & 1;
  }
  const at = 2 * row + column;
  const pivot = v128.load(WEIGHTS + (at << 4));
  const ratio = quotient(v128.load(WEIGHTS + ((at ^ 1) << 4)), pivot);
  const first = quotient(get(wide, x + row * step), pivot);
  const below = v128.load(WEIGHTS + ((at ^ 2) << 4));
  const rest = sub<v128>(v128.load(WEIGHTS + ((at ^ 3) << 4)), mul<v128>(below, ratio));
  const right = sub<v128>(get(wide, x + (1 - row) * step), mul<v128>(below, first));
  const free = own ? make<v128>(seed, 0) : over(right, rest, roughly(z));
  put(wide, x + (1 - column) * step, free);
  put(wide, x + column * step, sub<v128>(first, mul<v128>(ratio, free)));
}

/**
 * Rows `from` up to `to` of the solutions of (A − z·E)·x = b, which arrive as b less what the later rows contribute. An E
 * at address 0 is the identity. Each vector has two complex numbers at `shifts`: z, and the position at which z stands in
 * the form. The equation there is singular, and the entry is set to `seed`. A vector of `height` entries shrinks as a
 * whole to stay in range. `work` holds a row.
 */
export function substitute<T>(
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
  const unit: usize = wide ? 16 : 8;
  const length = wide && !isVector<T>() ? 2 * count : count;
  for (let end = to; end > from; ) {
    const isPair = !isVector<T>() && end - 1 > from && load<f64>(a + (end - 1) * ai + (end - 2) * aj) !== 0;
    const top = end - (isPair ? 2 : 1);
    for (let i = top; i < end; i++)
      subtractRows<T>(length, to - end, a + i * ai + end * aj, aj, x + end * step, step, x + i * step);
    if (e !== 0) {
      memory.fill(work, 0, count << 4);
      subtractRows<T>(length, to - end, e + top * ai + end * aj, aj, x + end * step, step, work);
    }
    const corner = top * (ai + aj);
    const diagonal = entry<T>(a + corner);
    for (let j = 0, p = x + top * step; j < count; j++, p += unit) {
      const z = v128.load(shifts + (j << 5));
      const position = load<f64>(shifts + (j << 5), 16) as i32;
      const own = position >= top && position < end;
      if (isPair) solvePair(wide, a + corner, ai, aj, z, p, step, own, seed);
      else if (own) put(wide, p, make<v128>(seed, 0));
      else if (e === 0) put(wide, p, over(get(wide, p), sub<v128>(diagonal, z), roughly(diagonal)));
      else {
        const right = sub<v128>(get(wide, p), mul<v128>(z, v128.load(work + (j << 4))));
        put(wide, p, over(right, sub<v128>(diagonal, mul<v128>(z, entry<T>(e + corner))), roughly(diagonal)));
      }
      const size = roughly(get(wide, p)) + (isPair ? roughly(get(wide, p + step)) : 0);
      if (size > HUGE)
        for (let i = 0, q = x + j * unit; i < height; i++, q += step)
          put(wide, q, f64x2.div(get(wide, q), f64x2.splat(size)));
    }
    end = top;
  }
}
