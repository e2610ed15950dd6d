// R as the sum of a stable and an unstable system, by the invariant subspaces of a minimal realization.
import { add, type Complex, modulus, mul, sub } from "../../float/complex.js";
import { Qr } from "../../float/qr.js";
import { dualRows } from "../../float/rayleigh.js";
import { norm, normalizeInPlace, scaleInPlace } from "../../float/scale.js";
import { entryOf } from "../../float/schur.js";
import { clone, copy, Dense, partOf, product, widened } from "../../kernels/dense.js";
import { Lu } from "../../kernels/lu.js";
import { scoped } from "../../kernels/runtime.js";
import { LostToRounding } from "../field/blocks.js";
import { entryAt } from "../input/paired.js";
import type { ConstantData, Problem, SystemProblem } from "../input/problem.js";
import { brief } from "./doubles/doubts.js";
import { find } from "./findings.js";
import { toComplex } from "./load/facts.js";
import { merged } from "./provenance.js";
import { meansFor, type Settings } from "./settings.js";
import { Eigenbasis, type Subspace } from "./spectrum/vectors.js";
import { dynamicsPencil } from "./spectrum/written-pencil.js";
import { sideOf } from "./stability.js";
import { minimalParts, toData, toDense } from "./state-space.js";
import type { Provenance, Root, Warning } from "./types.js";
import { SIX_DIGITS } from "./uncertainty.js";

type Matrices = Readonly<Record<"A" | "E" | "B" | "C", ConstantData>>;

export interface Split {
  readonly stable: Matrices & { readonly D: ConstantData };
  readonly unstable: Split["stable"];
  readonly provenance: Provenance;
}

const UNSURE: Warning = {
  code: "close-call",
  message: "The error of a pole reaches across the boundary, so it is in the unstable part, but may be stable.",
};

/**
 * Orthonormal columns with the span of these, real if that span is its own conjugate. They are so in the units of the
 * balancing, which has these `exponents`, since in those of a graded model the small states would be lost.
 */
function orthonormal(basis: Dense, exponents: readonly number[], complex: boolean): Dense {
  const { rows, columns } = basis;
  const scaled = (a: Dense, sign: number): Dense => {
    for (const [i, exponent] of exponents.entries()) scaleInPlace(a.block(i, i + 1, 0, a.columns), sign * exponent);
    return a;
  };
  const given = scaled(clone(basis), -1);
  for (let j = 0; j < columns; j++) normalizeInPlace(given.block(0, rows, j, j + 1));
  const spanning = complex ? given : Dense.zeros(0, rows, 2 * columns);
  for (const k of complex ? [] : ([0, 1] as const))
    copy(partOf(given, k), spanning.block(0, rows, k * columns, (k + 1) * columns));
  const Q = Dense.identity(spanning.complex, rows);
  new Qr(spanning, true).reflections(columns).applyInverse(Q);
  return scaled(widened(Q.block(0, rows, 0, columns)), 1);
}

/** (W·A·X, I, W·B, C·X), where W·E·X = I. */
function restricted(system: SystemProblem & Matrices, basis: Eigenbasis, { right, dual }: Subspace): Matrices {
  const { complex } = system;
  const [X, Y] = [
    orthonormal(right, basis.scaling.columns, complex),
    orthonormal(dual.transpose(), basis.scaling.rows, complex),
  ];
  const W = dualRows(Y, product(toDense(system.E), X));
  if (!W) throw new LostToRounding("the stable and the unstable modes cannot be parted in floating point");
  const data = (a: Dense): ConstantData => toData(a.rows, a.columns, (i, j) => entryOf(a, i, j), complex);
  return {
    A: data(product(W, product(toDense(system.A), X))),
    E: data(Dense.identity(1, X.columns)),
    B: data(product(W, toDense(system.B))),
    C: data(product(toDense(system.C), X)),
  };
}

/** The states of the first, then those of the second. */
function inParallel(first: Matrices, second: Matrices, complex: boolean): Matrices {
  const join = (name: keyof Matrices): ConstantData => {
    const [a, b] = [first[name], second[name]];
    const [top, left] = [name === "C" ? 0 : a.rows, name === "B" ? 0 : a.columns];
    const entry = (i: number, j: number): ReturnType<typeof toComplex> => {
      if (i < a.rows && j < a.columns) return toComplex(entryAt(a, i * a.columns + j));
      return toComplex(i >= top && j >= left ? entryAt(b, (i - top) * b.columns + j - left) : 0);
    };
    return toData(top + b.rows, left + b.columns, entry, complex);
  };
  return { A: join("A"), E: join("E"), B: join("B"), C: join("C") };
}

/** C·(zE − A)⁻¹·B. */
function responseAt({ A, E, B, C }: Matrices, z: Complex): Dense {
  const [T, N, X] = [toDense(A), toDense(E), toDense(B)];
  for (let j = 0; j < T.columns; j++) {
    for (let i = 0; i < T.rows; i++) {
      const { re, im } = sub(mul(z, entryOf(N, i, j)), entryOf(T, i, j));
      T.set(i, j, re, im);
    }
  }
  new Lu(T).solve(X);
  return product(toDense(C), X);
}

/** Poles that lie close together on either side of the boundary give huge parts, which cancel. */
function lostInSum(whole: Matrices, parts: readonly Matrices[], poles: readonly Root[]): Warning[] {
  const sizes = poles
    .map(modulus)
    .filter(Boolean)
    .sort((a, b) => a - b);
  const z = mul({ re: sizes.at(-1) ?? 1, im: 0 }, { re: 0.4142136, im: 0.7390851 });
  const share = scoped(() => {
    const [R, first, second] = [whole, ...parts].map((system) => responseAt(system, z));
    const size = norm(R);
    for (let j = 0; j < R.columns; j++) {
      for (let i = 0; i < R.rows; i++) {
        const { re, im } = sub(entryOf(R, i, j), add(entryOf(first, i, j), entryOf(second, i, j)));
        R.set(i, j, re, im);
      }
    }
    return norm(R) / size;
  });
  if (!(share > SIX_DIGITS)) return [];
  const message = `The two parts are far larger than their sum, which is off by a share of ${brief(share)} near the fastest pole. A boundary in a wider gap between the poles avoids that.`;
  return [{ code: "inaccurate-values", message }];
}

export function splitOf(problem: Problem, settings: Settings): Split {
  const { rows, columns, complex, discrete = false } = problem;
  const { poles, provenance } = find(problem, settings, {
    realization: "pencil",
    zeros: false,
    poles: true,
    detail: "roots",
  });
  const parts = minimalParts(provenance.arithmetic, problem, settings);
  const [finite, infinite] = [parts.finite, parts.infinite] as (SystemProblem & Matrices)[];
  const sides = poles.map((pole) => sideOf(pole, discrete, settings.boundary));
  let basis: Eigenbasis | undefined;
  const having = (isStable: boolean): Matrices => {
    const members = poles.flatMap((_, k) => ((sides[k] === "inside") === isStable ? [k] : []));
    if (members.length === poles.length) return finite;
    const none = (height: number, width: number): ConstantData => ({ rows: height, columns: width, entries: [] });
    if (members.length === 0) return { A: none(0, 0), E: none(0, 0), B: none(0, columns), C: none(rows, 0) };
    basis ??= new Eigenbasis(dynamicsPencil(finite), complex, poles, meansFor(settings, "splitting"));
    const found = basis;
    return found.together(members, (subspace) => restricted(finite, found, subspace));
  };
  const [stable, unstable] = [having(true), having(false)];
  const { A, E, B, C } = stable;
  const whole = merged([parts.provenance, provenance]);
  if (sides.includes("near")) whole.warnings.push(UNSURE);
  if (basis) whole.warnings.push(...lostInSum(finite, [stable, unstable], poles));
  return {
    stable: { A, E, B, C, D: infinite.D },
    unstable: { ...inParallel(unstable, infinite, complex), D: finite.D },
    provenance: whole,
  };
}
