import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import * as matrix from "../../algebra/matrix.js";
import { sizeOf } from "../../messages.js";
import type { System } from "../value.js";

type Matrix = matrix.Matrix;

/** In the order of the arguments of MATLAB's `mechss`. */
export const STRUCTURE_PARTS = ["mass", "damping", "stiffness", "B", "Cp", "Cv", "D"] as const;

/**
 * M·q'' + C·q' + K·q = B·u and y = Cp·q + Cv·q' + D·u as a system in the states [q; q']. An empty part is zero.
 *
 *     E = [ I  0 ]    A = [  0   I ]    B = [ 0 ]    C = [ Cp  Cv ]
 *         [ 0  M ]        [ −K  −C ]        [ B ]
 */
export function firstOrder(given: readonly (Matrix | undefined)[], budget: Budget): System {
  const n = given[0]?.rows ?? 0;
  const zeros = (rows: number, columns: number): Matrix => matrix.filled(rows, columns, 0, budget);
  const present = STRUCTURE_PARTS.map((key, k) => {
    const a = given[k];
    if (!a?.entries.length || (key === "D" && a.entries.length === 1 && a.entries[0] === 0)) return undefined;
    const askew = a.flat && (key === "B" ? a.rows !== n : key[0] === "C" && a.columns !== n);
    return askew ? matrix.transpose(a, budget) : a;
  });
  const [m, p] = [present[3]?.columns ?? 0, (present[4] ?? present[5])?.rows ?? 0];
  const parts = STRUCTURE_PARTS.map((key, k) => {
    const wanted = { rows: k < 4 ? n : p, columns: k === 3 || k === 6 ? m : n };
    const a = present[k] ?? (k === 0 || k === 2 ? zeros(0, 0) : zeros(wanted.rows, wanted.columns));
    if (a.rows === wanted.rows && a.columns === wanted.columns) return a;
    const size = k === 0 ? "square" : `${sizeOf(wanted)} to fit the other matrices`;
    throw new McMillanError("shape", `${key} is ${sizeOf(a)}, but must be ${size}`, { entry: key });
  });
  const [M, C, K, B, Cp, Cv, D] = parts;
  const forces = matrix.scale(matrix.beside([K, C], budget), -1, budget);
  const A = matrix.stacked([matrix.beside([zeros(n, n), matrix.identity(n, budget)], budget), forces], budget);
  const [input, output] = [matrix.stacked([zeros(n, m), B], budget), matrix.beside([Cp, Cv], budget)];
  const E = matrix.blockDiagonal([matrix.identity(n, budget), M], budget);
  const written = Object.fromEntries(STRUCTURE_PARTS.flatMap((key, k) => (present[k] ? [[key, parts[k]]] : [])));
  const structure = { A, B: input, parts: written };
  return { kind: "system", A, B: input, C: output, D, E, dt: 0, ownStates: true, structure };
}
