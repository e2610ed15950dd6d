// The timed problems. In all but "rounded" every number is a short decimal, so that the data is exact as written.

export function uniformFrom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

const table = (rows, columns, entry) => Array.from({ length: rows }, () => Array.from({ length: columns }, entry));

export const WORKLOADS = ["state-space", "descriptor", "singular", "transfer"];

export function workload(name, order, seed = 1) {
  const uniform = uniformFrom(seed);
  const random = (rows, columns) => table(rows, columns, () => Math.round((2 * uniform() - 1) * 1e6) / 1e6);
  if (name === "rounded") {
    const full = (rows, columns) => table(rows, columns, () => (2 * uniform() - 1) / 3);
    return { A: full(order, order), B: full(order, 3), C: full(3, order), D: table(3, 3, () => 0) };
  }
  if (name === "transfer") {
    const size = Math.round(Math.sqrt(order / 4));
    return { N: table(size, size, () => random(1, 4)[0]), D: table(size, size, () => [...random(1, 4)[0], 1]) };
  }
  const [p, m] = name === "singular" ? [12, 8] : [10, 10];
  const system = { A: random(order, order), B: random(order, m), C: random(p, order), D: table(p, m, () => 0) };
  return name === "state-space" ? system : { ...system, E: random(order, order) };
}

/** Three dense coefficients with random full-precision numbers. */
export function quadratic(order) {
  return { coefficients: [1, 2, 3].map((seed) => workload("rounded", order, 1000 * seed).A) };
}

export function complexWorkload(order) {
  const [real, imaginary] = [1, 2].map((seed) => workload("state-space", order, seed));
  const paired = (name) => real[name].map((line, i) => line.map((re, j) => ({ re, im: imaginary[name][i][j] })));
  return { A: paired("A"), B: paired("B"), C: paired("C"), D: real.D };
}

/** Equal masses on springs and dampers, the first and last joined by a rod. By symmetry half the modes are hidden. */
export function constrainedChain(masses) {
  const [n, last] = [2 * masses + 1, masses - 1];
  const [A, E] = [0, 1].map(() => table(n, n, () => 0));
  for (let k = 0; k < masses; k++) {
    [E[k][k], E[masses + k][masses + k], A[k][masses + k]] = [1, 50, 1];
    for (const [offset, strength] of [
      [0, 3],
      [masses, 4],
    ]) {
      A[masses + k][offset + k] = -3 * strength;
      for (const other of [k - 1, k + 1]) if (other >= 0 && other <= last) A[masses + k][offset + other] = strength;
    }
  }
  [A[n - 1][0], A[n - 1][last], A[masses][n - 1], A[masses + last][n - 1]] = [1, -1, -1, 1];
  const unit = (at) => Array.from({ length: n }, (_, k) => Number(k === at));
  return { A, E, B: unit(masses).map((x) => [x]), C: [0, 1, last - 1].map(unit), D: [[0], [0], [0]] };
}

/** Entries of degree 1 over degree 2, with one-digit integers. */
export function smallExact(size, seed = 1) {
  const uniform = uniformFrom(seed + 1000);
  const digit = (low) => low + Math.floor(uniform() * (10 - low));
  return {
    N: table(size, size, () => [digit(-9), digit(1)]),
    D: table(size, size, () => [digit(-9), digit(-9), digit(1)]),
  };
}

const FIVE = ["a", "b", "c", "d", "f"];

/** Each parameter is in two entries of A, or with `everywhere` in all of them. */
export const FAMILIES = {
  "order 10, k in two entries": { order: 10, parameters: ["k"] },
  "order 10, k in every entry": { order: 10, parameters: ["k"], everywhere: true },
  "order 6, five parameters in two entries each": { order: 6, parameters: FIVE },
  "order 6, five parameters in every entry": { order: 6, parameters: FIVE, everywhere: true },
};

/** A system with one input and one output and numbers of two decimals, as text and as matrices of text. */
export function family({ order, parameters, everywhere }, seed = 1) {
  const uniform = uniformFrom(seed + 2000);
  const number = () => (10 * uniform() - 5).toFixed(2);
  const index = () => Math.floor(order * uniform());
  const A = table(order, order, number);
  for (const name of parameters) {
    const places = everywhere ? A.flatMap((row, i) => row.map((_, j) => [i, j])) : table(2, 2, index);
    for (const [i, j] of places) A[i][j] += `+(${number()})*${name}`;
  }
  const matrices = { A, B: table(order, 1, number), C: table(1, order, number) };
  const written = Object.values(matrices).map((rows) => `[${rows.map((row) => row.join(", ")).join("; ")}]`);
  return { text: `ss(${written.join(", ")}, 0)`, matrices };
}

export function zerosOf(library, model, options) {
  const { A, E = null, B, C, D } = model;
  return A ? library.spzeros(A, E, B, C, D, options) : library.rmzeros(model, options);
}
