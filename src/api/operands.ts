// The arguments of the functions on pencils and systems: their matrices one by one, or a model.
import type { Settings } from "../engine/settings.js";
import { McMillanError } from "../errors.js";
import { negate } from "../input/algebra/coefficient.js";
import type { ConstantMatrix, Model, Scalar } from "../input/model.js";
import { pencilProblem, systemProblem, toProblem } from "../input/normalize.js";
import type { Coefficient, ConstantData, Problem } from "../input/problem.js";
import { asSystem, call, isOptions } from "./call.js";
import type { FunctionName } from "./honoured.js";
import type { KRInfo, Options } from "./types.js";

type Work<R> = (problem: Problem, settings: Settings) => R;
type Feedthrough = ConstantMatrix | Scalar | null;

export type SystemArguments<O = Options> =
  | [
      A: ConstantMatrix,
      E: ConstantMatrix | null | undefined,
      B: ConstantMatrix,
      C: ConstantMatrix,
      D?: Feedthrough,
      options?: O,
    ]
  | [A: ConstantMatrix, B: ConstantMatrix, C: ConstantMatrix, options?: O]
  | [model: Model, options?: O];

/** A matrix may be null where MatrixPencils.jl takes `missing`: B for no inputs, C for no outputs, all three for D alone. */
export type SystemPencilArguments =
  | [
      A: ConstantMatrix | null,
      E: ConstantMatrix | null | undefined,
      B: ConstantMatrix | null,
      C: ConstantMatrix | null,
      D?: Feedthrough,
      options?: Options,
    ]
  | [system: Model, options?: Options];

/** A null N leaves the constant matrix M. */
export type PencilArguments<O = Options> =
  [M: ConstantMatrix, N: ConstantMatrix | null, options?: O] | [pencil: Model, options?: O];

/** Options, or an object that is a model. A plain object with `rows` is a matrix. */
const isRecord = (value: unknown): boolean =>
  isOptions(value) && !("rows" in (value as object) && "columns" in (value as object));

function endsInOptions([options, ...rest]: readonly unknown[]): boolean {
  return (options === undefined || isRecord(options)) && rest.every((value) => value === undefined);
}

function isModel([first, ...rest]: readonly unknown[]): boolean {
  return (typeof first === "string" || isRecord(first)) && endsInOptions(rest);
}

function callOnMatrices<R>(caller: FunctionName, [A, E, B, C, D, options]: readonly unknown[], work: Work<R>): R {
  return call(caller, () => systemProblem(A, E, B, C, D), options, work);
}

/** For a function of the transfer matrix, which every model has. */
export function callOnSystem<R>(caller: FunctionName, args: readonly unknown[], work: Work<R>): R {
  if (isModel(args)) return call(caller, () => toProblem(args[0]), args[1], work);
  const [A, B, C, options] = args;
  const isShort = C !== undefined && B !== undefined && B !== null && endsInOptions(args.slice(3));
  return callOnMatrices(caller, isShort ? [A, null, B, C, null, options] : args, work);
}

export function callOnSystemPencil<R>(caller: FunctionName, args: readonly unknown[], work: Work<R>): R {
  if (isModel(args)) return call(caller, () => asSystem(toProblem(args[0]), `${caller} needs`), args[1], work);
  const [A, B, C] = [args[0], args[2], args[3]].map((X) => (X === null ? [] : X));
  return callOnMatrices(caller, [A, args[1], B, C, args[4], args[5]], work);
}

/** Text such as "[s - 2, 1]" is a pencil too. */
function pencilIn(model: unknown, caller: FunctionName): Problem {
  const problem = toProblem(model);
  if (problem.kind === "pencil") return problem;
  const isOne = (p: readonly Coefficient[]): boolean => p.length === 1 && p[0] === 1;
  if (problem.kind === "system" || !problem.denominators.every(isOne) || problem.numerators.some((p) => p.length > 2))
    throw new McMillanError("model", `${caller} needs a pencil: M and N, or a matrix of polynomials of degree 1`);
  const { numerators, denominators: _, grade: __, ...rest } = problem;
  const matrix = (entries: Coefficient[]): ConstantData => ({
    rows: rest.rows,
    columns: rest.columns,
    entries: entries.every((x) => typeof x === "number") ? Float64Array.from(entries) : entries,
  });
  const [M, N] = [numerators.map((p) => p[0] ?? 0), numerators.map((p) => negate(p[1] ?? 0))].map(matrix);
  return { ...rest, kind: "pencil", M, N };
}

function pencilOf(M: unknown, N: unknown): Problem {
  if (N !== null) return pencilProblem(M, N);
  const problem = pencilProblem(M, M);
  const { rows, columns } = problem;
  return { ...problem, N: { rows, columns, entries: new Float64Array(rows * columns) } };
}

export function callOnPencil<R>(caller: FunctionName, args: readonly unknown[], work: Work<R>): R {
  if (isModel(args)) return call(caller, () => pencilIn(args[0], caller), args[1], work);
  return call(caller, () => pencilOf(args[0], args[1]), args[2], work);
}

/** A constant matrix, unlike M − λ·0, has no divisors at infinity. */
export function withDivisors<I extends KRInfo>([, N]: readonly unknown[], info: I): I {
  return N === null ? { ...info, id: [] } : info;
}
