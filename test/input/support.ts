import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { McMillanError } from "../../src/errors.js";
import { widen } from "../../src/input/algebra/coefficient.js";
import type { Coefficient, ConstantData } from "../../src/input/problem.js";
import type { NamedFile } from "../../src/input/read.js";
import { toProblem } from "../support/problems.js";

const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));

export function fixtureNames(folder: string): string[] {
  return readdirSync(join(FIXTURES, folder)).map((name) => `${folder}/${name}`);
}

/** A fixture, or the files in a fixture folder. */
export function fixture(name: string): (NamedFile & { bytes: Uint8Array })[] {
  const path = join(FIXTURES, name);
  return statSync(path).isDirectory() ? fixtureNames(name).flatMap(fixture) : [{ name, bytes: readFileSync(path) }];
}

function coefficient(value: Coefficient): string {
  if (typeof value === "number") return String(value);
  const { re, im } = widen(value);
  return im.n === 0n ? re.toFraction() : `${re.toFraction()}${im.s < 0n ? "" : "+"}${im.toFraction()}i`;
}

function table(rows: number, columns: number, at: (k: number) => string): string {
  if (rows * columns === 0) return `${rows}×${columns}`;
  const row = (_: unknown, i: number): string =>
    Array.from({ length: columns }, (_, j) => at(i * columns + j)).join(", ");
  return Array.from({ length: rows }, row).join("; ");
}

/** A model as one line, with polynomials as their ascending coefficients: 2/(s+3) is `2/(3 1)`. */
export function show(model: unknown): string {
  const problem = toProblem(model);
  const constant = (a: ConstantData): string => `[${table(a.rows, a.columns, (k) => coefficient(a.entries[k]))}]`;
  if (problem.kind === "pencil") return `M${constant(problem.M)} N${constant(problem.N)}`;
  if (problem.kind === "system") {
    const { A, B, C, D, E } = problem;
    return `A${constant(A)} B${constant(B)} C${constant(C)} D${constant(D)}${E ? ` E${constant(E)}` : ""}`;
  }
  const polynomial = (p: readonly Coefficient[]): string =>
    p.length > 1 ? `(${p.map(coefficient).join(" ")})` : coefficient(p[0] ?? 0);
  return table(problem.rows, problem.columns, (k) => {
    const den = polynomial(problem.denominators[k]);
    return polynomial(problem.numerators[k]) + (den === "1" ? "" : `/${den}`);
  });
}

/** The code and message of the error that `work` throws. */
export function refusal(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    if (error instanceof McMillanError) return `${error.code} | ${error.message}`;
    throw error;
  }
  return "accepted";
}

export const TRANSFER = "1/(1 1), 2/(3 1); -0.5/(1 1), (-2 1)/(5 2 1)";
export const SYSTEM = "A[0, 1, 0; -2, -3, 0.5; 0, 0, -4] B[0, 0; 1, 0; 0, 2.5] C[1, 0, 0; 0, 1, 1] D[0, 0; 0, 1]";

/** A seeded source of integers below a bound. */
export function randomIntegers(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
}

/** An array in NumPy's format. */
export function npy(type: string, data: Uint8Array, shape = ""): Uint8Array {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape}), }\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, "latin1"),
    data,
  ]);
}
