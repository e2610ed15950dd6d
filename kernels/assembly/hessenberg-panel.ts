import { multiply } from "./multiply";
import { reflector } from "./qr";
import { at, conj, magnitude, make, neg } from "./scalar";
import { addColumns, dot, scale } from "./vector";

/** out = −Xᴴ·x for the first `count` columns of X. */
function project<T>(m: i32, count: i32, columns: usize, ld: usize, x: usize, out: usize): void {
  for (let l = 0; l < count; l++) store<T>(out + l * sizeof<T>(), neg<T>(dot<T>(m, columns + l * ld, x)));
}

/**
 * Clears `width` columns of A, from column k, below the subdiagonal (Dongarra, Hammarling and Sorensen).
 * With Q = I − W·Vᴴ and Y = A·W, the rest of A is only read until it gets A ← Qᴴ·(A − Y·Vᴴ) in products.
 * `work` holds 4n·width zeroed scalars.
 */
export function hessenbergPanel<T>(n: i32, a: usize, ld: usize, k: i32, width: i32, work: usize): void {
  const unit = sizeof<T>();
  const m = n - k - 1;
  const step = n * unit;
  const v = work;
  const w = v + width * step;
  const y = w + width * step;
  const spare = y + width * step;
  let reflected = false;
  for (let j = 0; j < width; j++) {
    const column = at<T>(a, ld, k + 1, k + j);
    for (let l = 0; l < j; l++) store<T>(spare + l * unit, neg<T>(conj<T>(load<T>(at<T>(v, step, j - 1, l)))));
    addColumns<T>(m, j, y, step, spare, column);
    project<T>(m, j, w, step, column, spare);
    addColumns<T>(m, j, v, step, spare, column);
    const tau = reflector<T>(m - j, column + j * unit);
    if (magnitude<T>(tau) === 0) continue;
    reflected = true;
    const head = at<T>(v, step, j, j);
    memory.copy(head, column + j * unit, (m - j) * unit);
    memory.fill(column + (j + 1) * unit, 0, (m - j - 1) * unit);
    store<T>(head, make<T>(1, 0));
    project<T>(m, j, v, step, v + j * step, spare);
    memory.copy(w + j * step, v + j * step, m * unit);
    addColumns<T>(m, j, w, step, spare, w + j * step);
    scale<T>(m, tau, w + j * step, unit);
    addColumns<T>(m, m - j, column + ld, ld, head, y + j * step);
    addColumns<T>(m, j, y, step, spare, y + j * step);
    scale<T>(m, tau, y + j * step, unit);
  }
  if (!reflected) return;
  const top = at<T>(a, ld, 0, k + 1);
  memory.fill(spare, 0, width * step);
  multiply<T>(k + 1, width, m, 1, top, unit, ld, w, unit, step, spare, unit, step, 1, 1);
  multiply<T>(k + 1, m, width, -1, spare, unit, step, v, step, unit, top, unit, ld, 1, -1);
  const rest = at<T>(a, ld, k + 1, k + width);
  const count = n - k - width;
  multiply<T>(m, count, width, -1, y, unit, step, v + (width - 1) * unit, step, unit, rest, unit, ld, 1, -1);
  memory.fill(spare, 0, width * step);
  multiply<T>(width, count, m, 1, w, step, unit, rest, unit, ld, spare, unit, width * unit, -1, 1);
  multiply<T>(m, count, width, -1, v, unit, step, spare, unit, width * unit, rest, unit, ld, 1, 1);
}
