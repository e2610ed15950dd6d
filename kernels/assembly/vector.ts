// Level-1 loops. Addresses and strides are in bytes; a vector without a stride is contiguous.
import { add, conj, make, mul, reduce, reducePair, sub, times, timesLanes } from "./scalar";

/** y += a·x. */
export function axpy<T>(n: i32, a: T, x: usize, y: usize): void {
  const bytes = (n as usize) * sizeof<T>();
  let i: usize = 0;
  for (; i + 32 <= bytes; i += 32) {
    v128.store(y + i, f64x2.add(v128.load(y + i), timesLanes<T>(a, v128.load(x + i))));
    v128.store(y + i, f64x2.add(v128.load(y + i, 16), timesLanes<T>(a, v128.load(x + i, 16))), 16);
  }
  for (; i < bytes; i += sizeof<T>()) store<T>(y + i, add<T>(load<T>(y + i), mul<T>(a, load<T>(x + i))));
}

/** xᴴy. */
export function dot<T>(n: i32, x: usize, y: usize): T {
  const bytes = (n as usize) * sizeof<T>();
  let i: usize = 0;
  let sum = make<T>(0, 0);
  if (!isVector<T>()) {
    let first = f64x2.splat(0);
    let second = first;
    for (; i + 32 <= bytes; i += 32) {
      first = f64x2.add(first, f64x2.mul(v128.load(x + i), v128.load(y + i)));
      second = f64x2.add(second, f64x2.mul(v128.load(x + i, 16), v128.load(y + i, 16)));
    }
    sum = make<T>(sumLanes(f64x2.add(first, second)), 0);
  }
  for (; i < bytes; i += sizeof<T>()) sum = add<T>(sum, mul<T>(conj<T>(load<T>(x + i)), load<T>(y + i)));
  return sum;
}

export function sumLanes(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

export function scale<T>(n: i32, a: T, x: usize, step: usize): void {
  for (let i = 0; i < n; i++, x += step) store<T>(x, mul<T>(a, load<T>(x)));
}

export function reduceVector(n: i32, x: usize): void {
  for (; n > 1; n -= 2, x += 16) v128.store(x, reducePair(v128.load(x)));
  if (n > 0) store<f64>(x, reduce<f64>(load<f64>(x)));
}

/** y += a·x, reduced. */
export function addResidues(n: i32, a: f64, x: usize, y: usize, step: usize): void {
  for (let i = 0; i < n; i++, x += step, y += step) store<f64>(y, reduce<f64>(load<f64>(y) + a * load<f64>(x)));
}

export function swap<T>(n: i32, x: usize, y: usize, step: usize): void {
  for (let i = 0; i < n; i++, x += step, y += step) {
    const kept = load<T>(x);
    store<T>(x, load<T>(y));
    store<T>(y, kept);
  }
}

/** (x, y) ← (c·x + s·y, c·y − s̄·x). */
export function rotate<T>(n: i32, x: usize, y: usize, step: usize, c: f64, s: T): void {
  if (!isVector<T>() && step === 8) {
    for (; n > 1; n -= 2, x += 16, y += 16) {
      const u = v128.load(x);
      const v = v128.load(y);
      v128.store(x, f64x2.add(timesLanes<f64>(c, u), timesLanes<T>(s, v)));
      v128.store(y, f64x2.sub(timesLanes<f64>(c, v), timesLanes<T>(s, u)));
    }
  }
  const adjoint = conj<T>(s);
  for (; n > 0; n--, x += step, y += step) {
    const u = load<T>(x);
    const v = load<T>(y);
    store<T>(x, add<T>(times<T>(u, c), mul<T>(s, v)));
    store<T>(y, sub<T>(times<T>(v, c), mul<T>(adjoint, u)));
  }
}
