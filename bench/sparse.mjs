// Sparse, graded models of the kinds that engineers write, in physical units. Every number has three digits, so the data
// is exact as written. Each takes a source of uniform numbers and about the order that it is to have.

const zeros = (rows, columns) => Array.from({ length: rows }, () => new Array(columns).fill(0));
const short = (x) => Number(x.toPrecision(10));
const between = (uniform, low, high) => Number((low * (high / low) ** uniform()).toPrecision(3));

/** Joins two nodes by a conductance, a spring or a damper. A negative node is the ground. */
function join(matrix, [top, left], a, b, strength) {
  for (const [i, j, sign] of [
    [a, a, -1],
    [b, b, -1],
    [a, b, 1],
    [b, a, 1],
  ])
    if (i >= 0 && j >= 0) matrix[top + i][left + j] = short(matrix[top + i][left + j] + sign * strength);
}

function withPorts({ A, E }, driven, watched) {
  const unit = (at) => A.map((_, k) => Number(k === at));
  return { A, ...(E && { E }), B: A.map((_, k) => driven.map((at) => Number(k === at))), C: watched.map(unit) };
}

/** Masses from grams to tonnes on springs and dampers, pushed at one end and watched in the middle. */
function chain(uniform, order) {
  const n = order >> 1;
  const [A, E] = [zeros(2 * n, 2 * n), zeros(2 * n, 2 * n)];
  for (let k = 0; k < n; k++) {
    [A[k][n + k], E[k][k], E[n + k][n + k]] = [1, 1, between(uniform, 1e-2, 1e3)];
    join(A, [n, 0], k - 1, k, between(uniform, 1e3, 1e8));
    join(A, [n, n], k - 1, k, between(uniform, 1e-1, 1e2));
  }
  return withPorts({ A, E }, [2 * n - 1], [n >> 1]);
}

/** Heat in a square plate of mixed materials, with two heaters and two sensors. */
function grid(uniform, order) {
  const side = Math.round(Math.sqrt(order));
  const n = side * side;
  const [A, E] = [zeros(n, n), zeros(n, n)];
  for (let k = 0; k < n; k++) {
    E[k][k] = between(uniform, 1, 1e4);
    join(A, [0, 0], k % side > 0 ? k - 1 : -1, k, between(uniform, 1e-2, 1e2));
    if (k >= side) join(A, [0, 0], k - side, k, between(uniform, 1e-2, 1e2));
  }
  return withPorts({ A, E }, [0, n - 1], [1, n >> 1]);
}

/** An RLC ladder in ohms, henries and farads. Every third node has no capacitor, so E is singular. */
function ladder(uniform, order) {
  const n = order >> 1;
  const [A, E] = [zeros(2 * n, 2 * n), zeros(2 * n, 2 * n)];
  for (let k = 0; k < n; k++) {
    const [node, coil] = [2 * k, 2 * k + 1];
    [E[node][node], E[coil][coil]] = [k % 3 === 2 ? 0 : between(uniform, 1e-12, 1e-7), between(uniform, 1e-9, 1e-4)];
    [A[node][node], A[coil][coil]] = [-between(uniform, 1e-6, 1e-2), -between(uniform, 1e-2, 1e1)];
    [A[node][coil], A[coil][node]] = [-1, 1];
    if (k + 1 < n) [A[node + 2][coil], A[coil][node + 2]] = [1, -1];
  }
  return withPorts({ A, E }, [0], [0]);
}

/** First-order reactions whose rates span eight decades. Mass is conserved, so one pole is exactly 0. */
function kinetics(uniform, n) {
  const A = zeros(n, n);
  const react = (from, to) => {
    const rate = between(uniform, 1e-3, 1e4);
    [A[to][from], A[from][from]] = [short(A[to][from] + rate), short(A[from][from] - rate)];
  };
  for (let k = 0; k < n; k++) {
    react(k, (k + 1) % n);
    if (k > 1) react(k, Math.max(0, k - 1 - Math.floor(3 * uniform())));
  }
  return withPorts({ A }, [0], [n >> 1]);
}

export const SPARSE = { chain, grid, ladder, kinetics };
