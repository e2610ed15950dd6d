import type { SparsePencil } from "./sparse.js";

export interface Ordering {
  /** The pivots along the diagonal, in the order in which to take them. */
  readonly pivots: Int32Array;
  /** The multiplications of an elimination in that order. */
  readonly operations: number;
}

/** Always the pivot with the fewest neighbours in the pattern of T + Tᵀ, which keeps the fill small (Tinney and Walker, 1967). */
export function minimumDegree({ order: n, row, column }: SparsePencil): Ordering {
  const linked = new Uint8Array(n * n);
  const degree = new Int32Array(n);
  const link = (i: number, j: number): void => {
    if (i === j || linked[i * n + j]) return;
    linked[i * n + j] = linked[j * n + i] = 1;
    degree[i]++;
    degree[j]++;
  };
  for (let k = 0; k < row.length; k++) link(row[k], column[k]);
  const left = Array.from({ length: n }, (_, k) => k);
  const pivots: number[] = [];
  let operations = 0;
  while (left.length > 0) {
    const at = left.reduce((best, node, k) => (degree[node] < degree[left[best]] ? k : best), 0);
    // What is left is full, and any order is as good.
    if (degree[left[at]] === left.length - 1) break;
    const [pivot] = left.splice(at, 1);
    const neighbours = left.filter((node) => linked[pivot * n + node]);
    for (let i = 0; i < neighbours.length; i++) {
      degree[neighbours[i]]--;
      for (let j = 0; j < i; j++) link(neighbours[i], neighbours[j]);
    }
    operations += neighbours.length ** 2;
    pivots.push(pivot);
  }
  return { pivots: Int32Array.from([...pivots, ...left]), operations: operations + left.length ** 3 / 3 };
}
