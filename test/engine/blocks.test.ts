// The block triangular form of a pattern.
import { expect, it } from "vitest";
import { diagonalBlocks } from "../../src/engine/pattern/blocks.js";
import { random, seeds } from "../support/random.js";

it.each(seeds(20))("finds the blocks of a shuffled pattern (seed %i)", (seed) => {
  const rng = random(seed);
  const sizes = Array.from({ length: rng.integer(1, 5) }, () => rng.integer(1, 4));
  const owner = sizes.flatMap((size, block) => Array(size).fill(block));
  const shuffle = () =>
    owner
      .map((_, k) => [k, rng.uniform()])
      .sort((a, b) => a[1] - b[1])
      .map(([k]) => k);
  const [rows, columns] = [shuffle(), shuffle()];
  const hasEntry = (i, j) => owner[i] === owner[j] || (owner[i] < owner[j] && rng.uniform() < 0.5);
  const blocks = diagonalBlocks(rows.map((i) => columns.flatMap((j, at) => (hasEntry(i, j) ? [at] : []))));
  const owners = blocks.map((block) => [
    ...block.rows.map((k) => owner[rows[k]]),
    ...block.columns.map((k) => owner[columns[k]]),
  ]);
  expect(owners.sort((a, b) => a[0] - b[0])).toEqual(sizes.map((size, block) => Array(2 * size).fill(block)));
});

it("finds none where two rows share their only column", () => {
  expect(diagonalBlocks([[0], [0], [0, 1, 2]])).toBeNull();
});

it("takes a long cycle without recursion", () => {
  const n = 50_000;
  expect(diagonalBlocks(Array.from({ length: n }, (_, k) => [k, (k + 1) % n]))).toHaveLength(1);
});
