// A model made ready for writing: what every language starts from.
import type Fraction from "fraction.js";
import { fromDecimal, toDouble } from "../../../exact/rational.js";
import { isComplex, narrowReal, negate } from "../../input/algebra/coefficient.js";
import { Scope } from "../../input/evaluate/scope.js";
import type { SignalNames } from "../../input/model.js";
import { toProblem } from "../../input/normalize.js";
import { isFraction, readFractionParts } from "../../input/objects/fractions.js";
import type { Fields } from "../../input/objects/scalar.js";
import type {
  ConstantData,
  Coefficient as Datum,
  EntriesProblem,
  PolynomialData,
  Problem,
} from "../../input/problem.js";
import type { Coefficient, Real } from "../notation.js";

export interface Table<X> {
  readonly rows: number;
  readonly columns: number;
  readonly cells: readonly (readonly X[])[];
}

/** Ascending, with one coefficient at least. */
export type Polynomial = readonly Coefficient[];

export interface Ratio {
  readonly num: Polynomial;
  readonly den: Polynomial;
}

export interface Heading extends SignalNames {
  readonly name: string;
  /** Positive, −1 if the rate is not given, or 0 in continuous time. */
  readonly dt: number;
  readonly variable: "s" | "z";
  readonly complex: boolean;
  readonly rounded: boolean;
  /** Only JSON has a place for these. */
  readonly cancelled?: readonly Polynomial[];
}

/** A, B, C, D and perhaps E; or M and N. */
export type Matrices = Readonly<Record<string, Table<Coefficient>>>;

export interface Fractional {
  readonly side: "right" | "left";
  readonly N: Table<Polynomial>;
  readonly D: Table<Polynomial>;
}

/** The lines of each shape of model in one language. */
export interface Writer<Text = string[]> {
  entries(R: Table<Ratio>, heading: Heading): Text;
  system(matrices: Matrices, heading: Heading): Text;
  pencil(matrices: Matrices, heading: Heading): Text;
  fraction(fraction: Fractional, heading: Heading): Text;
}

export function mapped<X, Y>(table: Table<X>, change: (cell: X) => Y): Table<Y> {
  return { ...table, cells: table.cells.map((row) => row.map((cell) => change(cell))) };
}

export function isEmpty({ rows, columns }: Table<unknown>): boolean {
  return rows * columns === 0;
}

export function isConstant({ cells }: Table<Polynomial>): boolean {
  return cells.flat().every((p) => p.length === 1);
}

/** A longer decimal would be read back as rounded. */
const EXACT_DIGITS = 12;

/** A double for rounded data. For exact data, a decimal only if it is short. */
function realOf(x: number | Fraction, rounded: boolean): Real {
  const narrowed = typeof x === "number" ? x : rounded ? toDouble(x) : narrowReal(x);
  if (typeof narrowed !== "number" || !Number.isFinite(narrowed) || narrowed === 0)
    return typeof x === "number" || x.n !== 0n ? x : 0;
  if (rounded || Number(narrowed.toPrecision(EXACT_DIGITS)) === narrowed) return narrowed;
  return fromDecimal(narrowed);
}

function coefficientOf(x: Datum, rounded: boolean): Coefficient {
  if (typeof x === "number") return realOf(x, rounded);
  return isComplex(x) ? { re: realOf(x.re, rounded), im: realOf(x.im, rounded) } : realOf(x.re, rounded);
}

function tableOf<X>({ rows, columns }: Pick<Table<X>, "rows" | "columns">, cell: (k: number) => X): Table<X> {
  const cells = Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => cell(i * columns + j)),
  );
  return { rows, columns, cells };
}

function polynomialOf(p: PolynomialData, rounded: boolean): Polynomial {
  return p.length === 0 ? [0] : p.map((x) => coefficientOf(x, rounded));
}

/** What the written text itself uses, and the words that one of the languages keeps for itself. */
const TAKEN = new Set(
  `A B C D E M N s z num den tf ss dss rtf ct np sp im inv zeros dict struct syslin ones
   inputNames outputNames stateNames and as assert async await baremodule begin
   break case catch class classdef const continue def del do elif else elseif end except export false False finally for from
   function global if import in is lambda let local macro module None nonlocal not or otherwise parfor pass persistent quote
   raise return select spmd switch then true True try using while with yield`.split(/\s+/),
);

function headingOf(name: unknown, problem: Problem): Heading {
  const { kind, complex, rounded, dt = 0, inputNames, outputNames, stateNames, cancelled } = problem;
  const usable = typeof name === "string" && /^[A-Za-z]\w{0,62}$/.test(name) && !TAKEN.has(name);
  return {
    name: usable ? name : kind === "system" ? "sys" : "G",
    dt,
    variable: dt ? "z" : "s",
    complex,
    rounded,
    inputNames,
    outputNames,
    stateNames,
    cancelled: cancelled?.map((p) => polynomialOf(p, rounded)),
  };
}

function isIdentity({ columns, entries }: ConstantData): boolean {
  return (entries as readonly Datum[]).every((x, k) => coefficientOf(x, false) === (k % (columns + 1) === 0 ? 1 : 0));
}

function writeFraction<Text>(model: Fields, writer: Writer<Text>): Text {
  const { side, N, D } = readFractionParts(model, new Scope());
  const [complex, rounded] = [N.complex || D.complex, N.rounded || D.rounded];
  const table = (P: EntriesProblem): Table<Polynomial> => tableOf(P, (k) => polynomialOf(P.numerators[k], rounded));
  // The numerator has the size and the labels of the whole, and needs no inverse.
  const { numerator, side: _, denominator: __, ...labels } = model;
  const heading = headingOf(model.name, { ...toProblem({ ...labels, N: numerator }), complex, rounded });
  return writer.fraction({ side, N: table(N), D: table(D) }, heading);
}

/** Checks a model and hands it to the writer in its own shape. */
export function write<Text>(model: Fields, writer: Writer<Text>): Text {
  if (isFraction(model)) return writeFraction(model, writer);
  const problem = toProblem(model);
  const { rounded } = problem;
  const heading = headingOf(model.name, problem);
  const matrix = (data: ConstantData): Table<Coefficient> =>
    tableOf(data, (k) => coefficientOf(data.entries[k], rounded));
  if (problem.kind === "system") {
    const { A, B, C, D, E } = problem;
    const matrices = {
      A: matrix(A),
      B: matrix(B),
      C: matrix(C),
      D: matrix(D),
      ...(E && !isIdentity(E) && { E: matrix(E) }),
    };
    return writer.system(matrices, heading);
  }
  if (problem.kind === "pencil" && !heading.dt)
    return writer.pencil({ M: matrix(problem.M), N: matrix(problem.N) }, heading);
  // Two bare matrices have no place for a sample time.
  const ratio = (k: number): readonly PolynomialData[] =>
    problem.kind === "pencil"
      ? [[problem.M.entries[k], negate(problem.N.entries[k])], [1]]
      : [problem.numerators[k], problem.denominators[k]];
  const R = tableOf(problem, (k) => {
    const [num, den] = ratio(k).map((p) => polynomialOf(p, rounded));
    return { num, den };
  });
  return writer.entries(R, heading);
}
