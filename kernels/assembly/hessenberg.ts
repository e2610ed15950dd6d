import { reflector } from "./qr";
import { add, at, conj, magnitude, make, mul, neg, timesLanes } from "./scalar";
import { axpy, dot, sumLanes } from "./vector";

/** a += s·y, then returns vᴴa, in one pass. */
function updateAndDot<T>(n: i32, s: T, y: usize, a: usize, v: usize): T {
  let done = 0;
  let sum = make<T>(0, 0);
  if (!isVector<T>()) {
    let first = f64x2.splat(0);
    let second = first;
    for (; done + 8 <= n; done += 8, y += 64, a += 64, v += 64) {
      const a0 = f64x2.add(v128.load(a), timesLanes<T>(s, v128.load(y)));
      const a1 = f64x2.add(v128.load(a, 16), timesLanes<T>(s, v128.load(y, 16)));
      const a2 = f64x2.add(v128.load(a, 32), timesLanes<T>(s, v128.load(y, 32)));
      const a3 = f64x2.add(v128.load(a, 48), timesLanes<T>(s, v128.load(y, 48)));
      v128.store(a, a0);
      v128.store(a, a1, 16);
      v128.store(a, a2, 32);
      v128.store(a, a3, 48);
      first = f64x2.add(first, f64x2.add(f64x2.mul(a0, v128.load(v)), f64x2.mul(a1, v128.load(v, 16))));
      second = f64x2.add(second, f64x2.add(f64x2.mul(a2, v128.load(v, 32)), f64x2.mul(a3, v128.load(v, 48))));
    }
    sum = make<T>(sumLanes(f64x2.add(first, second)), 0);
  }
  axpy<T>(n - done, s, y, a);
  return add<T>(sum, dot<T>(n - done, v, a));
}

/** a += s·x, then y += t·a, in one pass. */
function updateAndGather<T>(n: i32, s: T, x: usize, a: usize, t: T, y: usize): void {
  const chunk = (32 / sizeof<T>()) as i32;
  for (; n >= chunk; n -= chunk, x += 32, a += 32, y += 32) {
    const a0 = f64x2.add(v128.load(a), timesLanes<T>(s, v128.load(x)));
    const a1 = f64x2.add(v128.load(a, 16), timesLanes<T>(s, v128.load(x, 16)));
    v128.store(a, a0);
    v128.store(a, a1, 16);
    v128.store(y, f64x2.add(v128.load(y), timesLanes<T>(t, a0)));
    v128.store(y, f64x2.add(v128.load(y, 16), timesLanes<T>(t, a1)), 16);
  }
  axpy<T>(n, s, x, a);
  axpy<T>(n, t, a, y);
}

/** Moves the reflection that clears column k below its subdiagonal into v, at rows k + 1 on. */
function takeReflector<T>(n: i32, a: usize, ld: usize, k: i32, v: usize): T {
  const column = at<T>(a, ld, k + 1, k);
  const tau = reflector<T>(n - k - 1, column);
  memory.copy(v + (k + 1) * sizeof<T>(), column, (n - k - 1) * sizeof<T>());
  memory.fill(column + sizeof<T>(), 0, (n - k - 2) * sizeof<T>());
  store<T>(v + (k + 1) * sizeof<T>(), make<T>(1, 0));
  return tau;
}

/**
 * Clears columns `from` up to `to` of A below the subdiagonal, by a unitary similarity. Each step reads A
 * once: it applies both sides of its reflection and gathers A·v for the next. `work` holds 4n scalars.
 */
export function hessenberg<T>(n: i32, a: usize, ld: usize, from: i32, to: i32, work: usize): void {
  const unit = sizeof<T>();
  let v = work;
  let y = work + n * unit;
  let nextV = work + 2 * n * unit;
  let nextY = work + 3 * n * unit;
  let tau = make<T>(0, 0);
  for (let k = from - 1; k < to; k++) {
    const offset = (k + 1) * unit;
    const height = n - k - 1;
    const active = magnitude<T>(tau) !== 0;
    let nextTau = make<T>(0, 0);
    memory.fill(nextY, 0, n * unit);
    for (let j = k + 1; j < n; j++) {
      const column = a + j * ld;
      const weight = j > k + 1 && k + 1 < to ? load<T>(nextV + j * unit) : make<T>(0, 0);
      if (active) {
        const s = neg<T>(mul<T>(tau, conj<T>(load<T>(v + j * unit))));
        updateAndGather<T>(k + 1, s, y, column, weight, nextY);
        const t = neg<T>(mul<T>(conj<T>(tau), updateAndDot<T>(height, s, y + offset, column + offset, v + offset)));
        updateAndGather<T>(height, t, v + offset, column + offset, weight, nextY + offset);
      } else if (magnitude<T>(nextTau) !== 0) axpy<T>(n, weight, column, nextY);
      if (j === k + 1 && j < to) nextTau = takeReflector<T>(n, a, ld, j, nextV);
    }
    const oldV = v;
    const oldY = y;
    v = nextV;
    y = nextY;
    nextV = oldV;
    nextY = oldY;
    tau = nextTau;
  }
}
