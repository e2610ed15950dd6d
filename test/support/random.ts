export function random(seed) {
  let state = 1 + ((seed * 7919 + 13) % 2147483646);
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let k = 0; k < 4; k++) uniform();
  const integer = (low, high) => low + Math.floor(uniform() * (high - low + 1));
  return {
    uniform,
    integer,
    signed: () => 2 * uniform() - 1,
    pick: (list) => list[integer(0, list.length - 1)],
    list: (most, entry) => Array.from({ length: integer(0, most) }, entry).sort((a, b) => a - b),
  };
}

export const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);

export const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));

export const sum = (list) => list.reduce((a, b) => a + b, 0);
