// The ways from a transfer function to state space, and back.
import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import * as polynomial from "../../algebra/polynomial.js";
import type { Coefficient, PolynomialData } from "../../problem.js";
import { toMatrix } from "../value.js";
import { type Blocks, blocksOf, isSingle, type ModelObject } from "./objects.js";

type Entry = entry.Entry;
type Matrix = matrix.Matrix;

/** The controller form of num/den, where num has no higher degree. The first row of A holds the denominator. */
export function controllerForm(nums: readonly PolynomialData[], den: PolynomialData, budget: Budget): Blocks {
  const n = den.length - 1;
  if (n < 0) throw entry.zeroDenominator();
  if (nums.some((num) => num.length > den.length))
    throw new McMillanError("model", "an improper transfer function has no A, B, C and D");
  const [a, ...b] = [den, ...nums].map((p) => polynomial.over(p, den[n], budget));
  const output = (i: number, j: number): Entry =>
    entry.subtract(b[i][n - 1 - j] ?? 0, entry.multiply(b[i][n] ?? 0, a[n - 1 - j], budget), budget);
  return {
    kind: "system",
    A: matrix.tabulate(n, n, (i, j) => (i === 0 ? entry.negate(a[n - 1 - j], budget) : Number(i === j + 1)), budget),
    B: matrix.identity(n, budget, 1),
    C: matrix.tabulate(b.length, n, output, budget),
    D: matrix.tabulate(b.length, 1, (i) => b[i][n] ?? 0, budget),
    E: null,
    dt: 0,
  };
}

export function transposeSystem({ A, B, C, D, E, dt }: Blocks, budget: Budget): Blocks {
  const turn = (a: Matrix): Matrix => matrix.transpose(a, budget);
  return { kind: "system", A: turn(A), B: turn(C), C: turn(B), D: turn(D), E: E && turn(E), dt };
}

/** The states that the inputs reach. Their basis is kept in reduced echelon form, so its pivots read off coordinates. */
function reachablePart(system: Blocks, budget: Budget): Blocks {
  const { A, B, C } = system;
  const all = matrix.upTo(A.rows);
  const basis: Matrix[] = [];
  const pivots: number[] = [];
  const without = (v: Matrix, k: number): Matrix =>
    matrix.add(v, matrix.scale(basis[k], entry.negate(v.entries[pivots[k]], budget), budget), budget);
  const pending = matrix.upTo(B.columns).map((j) => matrix.select(B, all, [j], budget));
  for (const column of pending) {
    const rest = basis.reduce((v, _, k) => without(v, k), column);
    const pivot = rest.entries.findIndex((x: Entry) => x !== 0);
    if (pivot < 0) continue;
    pivots.push(pivot);
    basis.push(matrix.scale(rest, entry.divide(1, rest.entries[pivot], budget), budget));
    if (basis.length === A.rows) return system;
    for (let k = 0; k < basis.length - 1; k++) basis[k] = without(basis[k], basis.length - 1);
    pending.push(matrix.product(A, basis[basis.length - 1], budget));
  }
  const V = matrix.tabulate(A.rows, basis.length, (i, j) => basis[j].entries[i], budget);
  return {
    ...system,
    A: matrix.product(matrix.select(A, pivots, all, budget), V, budget),
    B: matrix.select(B, pivots, matrix.upTo(B.columns), budget),
    C: matrix.product(C, V, budget),
  };
}

/** The system, which has no E, without the states that cancel exactly. */
export function minimalSystem(system: Blocks, budget: Budget): Blocks {
  const dual = reachablePart(transposeSystem(reachablePart(system, budget), budget), budget);
  return { ...transposeSystem(dual, budget), ownStates: true };
}

/** A model in state space, or undefined if it is improper. */
export function realize(model: ModelObject, budget: Budget): Blocks | undefined {
  if (model.kind === "system") return blocksOf(model, budget);
  const R = toMatrix(model, budget);
  const ratios = Array.from<Entry, entry.Ratio>(R.entries, entry.asRatio);
  if (ratios.some(({ num, den }) => num.length > den.length)) return undefined;
  const parts = ratios.map(({ num, den }) => controllerForm([num], den, budget));
  const diagonal = (key: "A" | "B" | "C"): Matrix =>
    matrix.blockDiagonal(
      parts.map((part) => part[key]),
      budget,
    );
  const D = matrix.tabulate(R.rows, R.columns, (i, j) => parts[i * R.columns + j].D.entries[0], budget);
  if (matrix.isConstant(R)) {
    const none = (rows: number, columns: number): Matrix => matrix.filled(rows, columns, 0, budget);
    return { kind: "system", A: none(0, 0), B: none(0, R.columns), C: none(R.rows, 0), D, E: null, dt: model.dt };
  }
  const spread = matrix.tabulate(parts.length, R.columns, (k, j) => Number(k % R.columns === j), budget);
  const gather = matrix.tabulate(R.rows, parts.length, (i, k) => Number(Math.floor(k / R.columns) === i), budget);
  const [B, C] = [matrix.product(diagonal("B"), spread, budget), matrix.product(gather, diagonal("C"), budget)];
  const system: Blocks = { kind: "system", A: diagonal("A"), B, C, D, E: null, dt: model.dt, ownStates: true };
  // Entries that share a pole would otherwise show as hidden modes that the model does not have.
  return parts.length === 1 ? system : minimalSystem(system, budget);
}

/** det(λI − A), and the coefficients of the adjugate of λI − A from the highest down (Faddeev and LeVerrier). */
export function characteristic(A: Matrix, budget: Budget): { polynomial: PolynomialData; adjugate: Matrix[] } {
  matrix.checkSquare(A);
  if (!matrix.isConstant(A)) throw new McMillanError("model", "this needs a constant matrix");
  const coefficients: Coefficient[] = [1];
  const adjugate: Matrix[] = [];
  for (let k = 1, M = matrix.identity(A.rows, budget); k <= A.rows; k++) {
    adjugate.push(M);
    const next = matrix.product(A, M, budget);
    const trace = matrix.upTo(A.rows).reduce<Entry>((sum, i) => entry.add(sum, matrix.get(next, i, i), budget), 0);
    coefficients.unshift(entry.divide(trace, -k, budget) as Coefficient);
    M = matrix.add(next, matrix.scale(matrix.identity(A.rows, budget), coefficients[0], budget), budget);
  }
  return { polynomial: coefficients, adjugate };
}

/** The numerators of a system's entries, row by row, over det(λI − A). Nothing is cancelled. */
export function fractions({ A, B, C, D, E }: Blocks, budget: Budget): { nums: PolynomialData[]; den: PolynomialData } {
  if (E) throw new McMillanError("syntax", "the coefficients of a descriptor system are not computed");
  const { polynomial: den, adjugate } = characteristic(A, budget);
  const terms = adjugate.map((M) => matrix.product(matrix.product(C, M, budget), B, budget)).reverse();
  const nums = Array.from<Entry, PolynomialData>(D.entries, (d, at) =>
    polynomial.trim(
      den.map((c, k) => entry.add(terms[k]?.entries[at] ?? 0, entry.multiply(d, c, budget), budget) as Coefficient),
    ),
  );
  return { nums, den };
}

/** The coefficients that the script's tool holds for a model with one input and one output. */
export function writtenForm(model: ModelObject, budget: Budget): entry.Ratio {
  if (model.kind === "transfer" && model.written) return model.written;
  if (model.kind === "transfer" || !isSingle(model))
    throw new McMillanError("syntax", "the coefficients that the script's own tool would hold here are not known");
  const { nums, den } = fractions(blocksOf(model, budget), budget);
  return { num: nums[0], den };
}
