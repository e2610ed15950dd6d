// The options `inputs` and `outputs`: a model cut down to some of its columns and rows.
import type { Channels } from "../engine/settings.js";
import { optionError } from "../errors.js";
import { printable } from "../input/messages.js";
import { PairedData } from "../input/paired.js";
import type { ConstantData, Problem } from "../input/problem.js";

type Kind = keyof Channels;
type Wanted = readonly (number | string)[];
type Positions = readonly number[];

/** An error lists no more signals than this. */
const LISTED = 60;

const TYPED = new WeakSet<Wanted>();

/** Lists as the command takes them: each text is one name, or has commas between names and numbers that count from 1. */
export function typedChannels(texts: readonly string[]): Wanted {
  const list = [...texts];
  TYPED.add(list);
  return list;
}

function fromTyped(text: string, names: readonly string[]): Wanted {
  const isNumber = (part: string): boolean => /^[-+]?\d+$/.test(part);
  if (names.includes(text) && !isNumber(text)) return [text];
  return text.split(",").map((part) => (isNumber(part.trim()) ? Number(part) - 1 : part.trim()));
}

function thoseThereAre(kind: Kind, count: number, names: readonly string[], first: number): string {
  if (count === 0) return `the model has no ${kind}`;
  const last = first + count - 1;
  if (!names.some(Boolean))
    return `the ${kind} have no names, and ${count > 1 ? `the numbers ${first} to` : "the number"} ${last}`;
  const shown = names.slice(0, LISTED).map((name, k) => `${k + first}${name && ` "${printable(name)}"`}`);
  return `the ${kind} are ${shown.join(", ")}${count > LISTED ? `, and so on up to ${last}` : ""}`;
}

function positionsOf(kind: Kind, wanted: Wanted | undefined, count: number, names: readonly string[] = []): Positions {
  if (!wanted) return Array.from({ length: count }, (_, k) => k);
  const first = TYPED.has(wanted) ? 1 : 0;
  return (first ? wanted.flatMap((text) => fromTyped(String(text), names)) : wanted).map((signal) => {
    const isName = typeof signal === "string";
    const at = isName ? (signal ? names.indexOf(signal) : -1) : signal;
    const isShared = isName && at >= 0 && names.lastIndexOf(signal) !== at;
    if (at >= 0 && at < count && !isShared) return at;
    const shown = isName ? `"${printable(signal)}"` : signal + first;
    const fault = isShared ? `several ${kind} are called ${shown}` : `there is no ${kind.slice(0, -1)} ${shown}`;
    throw optionError(kind, `${fault}; ${thoseThereAre(kind, count, names, first)}`);
  });
}

/** Where the entries of some rows and columns stand in a matrix that is stored row by row. */
function offsets(width: number, rows: Positions, columns: Positions): number[] {
  return rows.flatMap((i) => columns.map((j) => i * width + j));
}

function submatrix(data: ConstantData, rows: Positions, columns: Positions): ConstantData {
  const at = offsets(data.columns, rows, columns);
  const numbers = (all: ArrayLike<unknown>): Float64Array => Float64Array.from(at, (k) => all[k] as number);
  if (data instanceof PairedData)
    return new PairedData(rows.length, columns.length, numbers(data.re), numbers(data.im));
  const { entries } = data;
  const areNumbers = at.every((k) => typeof entries[k] === "number");
  return {
    rows: rows.length,
    columns: columns.length,
    entries: areNumbers ? numbers(entries) : at.map((k) => entries[k]),
  };
}

/** R[outputs, inputs], in the order given. A system keeps all of its states. */
export function withChannels(problem: Problem, { inputs, outputs }: Channels): Problem {
  if (!inputs && !outputs) return problem;
  const { inputNames, outputNames } = problem;
  const columns = positionsOf("inputs", inputs, problem.columns, inputNames);
  const rows = positionsOf("outputs", outputs, problem.rows, outputNames);
  const shared = {
    rows: rows.length,
    columns: columns.length,
    ...(inputNames && { inputNames: columns.map((j) => inputNames[j]) }),
    ...(outputNames && { outputNames: rows.map((i) => outputNames[i]) }),
  };
  if (problem.kind === "entries") {
    const at = offsets(problem.columns, rows, columns);
    const [numerators, denominators] = [problem.numerators, problem.denominators].map((all) => at.map((k) => all[k]));
    return { ...problem, ...shared, numerators, denominators };
  }
  if (problem.kind === "pencil")
    return { ...problem, ...shared, M: submatrix(problem.M, rows, columns), N: submatrix(problem.N, rows, columns) };
  const states = Array.from({ length: problem.A.rows }, (_, k) => k);
  return {
    ...problem,
    ...shared,
    B: submatrix(problem.B, states, columns),
    C: submatrix(problem.C, rows, states),
    D: submatrix(problem.D, rows, columns),
  };
}
