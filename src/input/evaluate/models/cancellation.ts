// What connections cancel. With φ(R) the pole polynomial of R, the modes that a connection hides are the roots of
//
//     a·b        φ(a)·φ(b) / φ(a·b)
//     a + b      φ(a)·φ(b) / φ(a + b), or with the least common multiple above if the terms are no separate blocks
//     feedback   φ(G)·φ(K)·det(I + G·K) / φ(T)
//
// A step is only noted while a script is followed. The polynomials are worked out for the one model that is taken.
import { gaussian } from "../../../../exact/gaussian.js";
import type { Budget } from "../../algebra/budget.js";
import { widen } from "../../algebra/coefficient.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { Parametric } from "../../algebra/parametric.js";
import * as polynomial from "../../algebra/polynomial.js";
import type { PolynomialData } from "../../problem.js";
import { isEntry, isKind, pencilOf, toMatrix, type Value } from "../value.js";

type Entry = entry.Entry;
const { ONE } = polynomial;

/** An operator, `parallel`, `feedback`, or "" for a step that cancels nothing. */
interface Step {
  readonly operator: string;
  readonly operands: readonly Value[];
  /** The return difference I + G·K of a loop. */
  readonly difference?: matrix.Matrix;
  /** What a change of the variable, such as sampling, makes of a rational function. */
  readonly change?: (x: Entry) => Entry;
}

type Noted = Step & { readonly result: Value };

/** Steps are kept under the entries of their results, so they follow them through joins, indices and copies. */
const steps = new WeakMap<object, Noted>();
/** The entries of what was made by `tf` and its kind, or given a name. */
const blocks = new WeakSet<object>();

function entriesOf(value: Value): readonly Entry[] {
  const a = isKind(value, "transfer") ? value.matrix : value;
  if (isKind(a, "list")) return a.items.flatMap(entriesOf);
  return isEntry(a) ? [a] : a.kind === "matrix" && Array.isArray(a.entries) ? a.entries : [];
}

/** The objects under which the steps that led to a value are kept. A zero is no object, so its matrix stands in. */
function keysOf(value: Value): object[] {
  if (isKind(value, "system")) return [value.A];
  const own = entriesOf(value).filter((x) => typeof x !== "number");
  return isKind(value, "transfer") ? [value.matrix.entries, ...own] : own;
}

const isFraction = (x: Entry): boolean => entry.isRatio(x) && x.den.length > 1;
const hasPoles = (value: Value): boolean => isKind(value, "system") || entriesOf(value).some(isFraction);
const isScalar = (value: Value): boolean => !isKind(value, "system") && entriesOf(value).length === 1;

export function noteBlock<V extends Value>(value: V): V {
  if (!isKind(value, "list")) for (const x of entriesOf(value)) if (isFraction(x)) blocks.add(x as object);
  return value;
}

/** The same value in an object that remembers nothing. */
export function fresh(x: Entry): Entry {
  if (x === 0 || x instanceof Parametric) return x;
  return entry.isRatio(x) ? { ...x } : gaussian(widen(x).re, widen(x).im);
}

/** The result of a step, in new objects that remember it. A step on polynomials alone is not worth it. */
export function remembered<V extends Value>(result: V, step: Step): V {
  const matters = (value: Value): boolean => hasPoles(value) || keysOf(value).some((key) => steps.has(key));
  if (!step.operands.some(matters) && !(step.difference && hasPoles(result))) return result;
  const renewed = (value: Value): Value => {
    if (isEntry(value)) return fresh(value);
    if (value.kind === "system") return { ...value, A: { ...value.A } };
    if (value.kind === "transfer") return { ...value, matrix: renewed(value.matrix) as matrix.Matrix };
    if (value.kind !== "matrix") return value;
    const constant = matrix.isConstant(value);
    const kept = (x: Entry): Entry => (constant || typeof x !== "number" ? fresh(x) : x);
    return { ...value, entries: Array.from<Entry, Entry>(value.entries, kept) };
  };
  const noted = { ...step, result: renewed(result) };
  for (const key of keysOf(noted.result)) steps.set(key, noted);
  return noted.result as V;
}

/** The step of an operator. A left division is a right one of the transposes, and a power cancels nothing. */
export function stepOf(operator: string, [a, b]: readonly Value[]): Step {
  if (operator.endsWith("\\")) return stepOf(operator.replace("\\", "/"), [b, a]);
  if (operator.endsWith("^") && typeof b === "number" && b < 0) return stepOf("/", [1, a]);
  return { operator: /\^|kron/.test(operator) ? "" : operator.replace(/^\.(?=[-+])/, ""), operands: [a, b] };
}

/** The keys of these values and of all that went into them. It does not go behind a step that `enters` refuses. */
function lineage(values: readonly Value[], budget: Budget, enters = (_: Noted): boolean => true): Set<object> {
  const [keys, seen] = [new Set(values.flatMap(keysOf)), new Set<Noted>()];
  for (const key of keys) {
    const step = steps.get(key);
    budget.spend(1);
    if (!step || seen.has(step) || !enters(step)) continue;
    seen.add(step);
    for (const source of step.operands.flatMap(keysOf)) keys.add(source);
  }
  return keys;
}

const stepsUnder = (keys: Iterable<object>): Noted[] => [...new Set([...keys].flatMap((key) => steps.get(key) ?? []))];

/** p without the factors that it shares with q. */
function without(p: PolynomialData, q: PolynomialData, budget: Budget): PolynomialData {
  return p.length === 1 ? p : entry.cancel(p, q, budget)[0];
}

/** φ is the least common denominator of all minors, and so that of det(I + R·X) for all X but a negligible few. */
function polePolynomial(value: Value, budget: Budget): PolynomialData {
  if (isKind(value, "system")) return entry.asRatio(matrix.eliminate(pencilOf(value, budget), budget).determinant).num;
  if (!hasPoles(value)) return ONE;
  const given = isKind(value, "transfer") ? value.matrix : toMatrix(value, budget);
  const lowest = matrix.map(given, (x) => entry.lowestTerms(x, budget), budget);
  if (lowest.entries.length === 1) return entry.asRatio(lowest.entries[0]).den;
  const R = lowest.rows > lowest.columns ? matrix.transpose(lowest, budget) : lowest;
  let seed = 1;
  const random = (): number => {
    seed = (seed * 48271) % 2147483647;
    return 1 + (seed % 65521);
  };
  const mixed = matrix.product(R, matrix.tabulate(R.columns, R.rows, random, budget), budget);
  const { determinant } = matrix.eliminate(matrix.add(matrix.identity(R.rows, budget), mixed, budget), budget);
  return entry.asRatio(entry.lowestTerms(determinant, budget)).den;
}

/** Whether both terms of a sum are made of blocks, and no block is in both. */
function areSeparate(terms: readonly Value[], budget: Budget): boolean {
  const [a, b] = terms.map((term) => [...lineage([term], budget)].filter((key) => blocks.has(key)));
  return terms.some((term) => isKind(term, "system")) || (a.length * b.length > 0 && !a.some((x) => b.includes(x)));
}

/** The blocks of `a` that lie within a loop of `b`. In L·S with S = 1/(1 + L), L is the same block both times. */
function withinLoops(a: Value, b: Value, budget: Budget): Entry[] {
  const isSum = (value: Value): boolean => stepsUnder(keysOf(value)).some(({ operator }) => /^[-+]$/.test(operator));
  const loops = stepsUnder(lineage([b], budget)).flatMap(({ operator, operands }) =>
    operator === "feedback" ? operands : operator === "/" ? operands.slice(1).filter(isSum) : [],
  );
  const inside = lineage(loops, budget);
  return [...lineage([a], budget)].filter((key) => inside.has(key) && "den" in key) as Entry[];
}

/** The poles that one step has cancelled. */
function lostIn({ operator, operands, difference, result }: Noted, budget: Budget): PolynomialData {
  const isGain = (x: Value): boolean => isScalar(x) && entriesOf(x)[0] !== 0 && !entry.isRatio(entriesOf(x)[0]);
  if (operator === "" || isKind(result, "system")) return ONE;
  if (operands.some(isGain) && !operands.some((x) => isKind(x, "system"))) return ONE;
  const times = (p: PolynomialData, q: PolynomialData): PolynomialData => polynomial.multiply(p, q, budget);
  const poles = (value: Value): PolynomialData => polePolynomial(value, budget);
  const [a, b] = operands;
  const [p, q] = [poles(a), poles(b)];
  const sum = /^[-+]$/.test(operator);
  const determinant = (R: matrix.Matrix): Entry => matrix.eliminate(R, budget).determinant;
  const above = (x: Entry, poles: PolynomialData): PolynomialData =>
    entry.asRatio(entry.lowestTerms(entry.multiply(x, entry.fromPolynomial(poles, budget), budget), budget)).num;
  if (difference) return without(above(determinant(difference), times(p, q)), poles(result), budget);
  // The poles of a quotient are its divisor's zeros, and those of its dividend that are no common denominator.
  const divisor = operator.endsWith("/") ? toMatrix(b, budget) : undefined;
  const entrywise = operator[0] === "." || (!sum && isScalar(a) !== isScalar(b));
  const left = divisor ? without(p, q, budget) : p;
  const right = !divisor ? q : operator === "./" ? ONE : above(determinant(divisor), q);
  const apart = operator === "parallel" || (sum ? areSeparate(operands, budget) : !entrywise);
  const lost = without(times(left, apart ? right : without(right, left, budget)), poles(result), budget);
  if (lost.length === 1 || sum || operator === "parallel") return lost;
  const same = [...withinLoops(a, b, budget), ...withinLoops(b, a, budget)];
  return same.reduce<PolynomialData>((rest, x) => without(rest, entry.asRatio(x).den, budget), lost);
}

/** Monic polynomials whose roots are the poles that were cancelled on the way to these values. */
export function cancelledIn(values: readonly Value[], budget: Budget): PolynomialData[] {
  return stepsUnder(lineage(values, budget, ({ change }) => !change)).flatMap((step) => {
    const { change, operands } = step;
    const lost = change
      ? cancelledIn(operands, budget).map((p) => entry.asRatio(change({ num: ONE, den: p })).den)
      : [lostIn(step, budget)];
    return lost.filter((p) => p.length > 1).map((p) => polynomial.over(p, p[p.length - 1], budget));
  });
}
