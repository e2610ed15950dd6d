// Short decimals count as exact, though they may have been printed or saved to a few digits. That rounding revives
// the modes that cancelled, and doubles with a tolerance to match can tell.
import { type Complex, distance, modulus } from "../../float/complex.js";
import { OutOfMemory } from "../../kernels/runtime.js";
import { LostToRounding } from "../field/blocks.js";
import type { Rule } from "../field/decisions.js";
import type { Problem } from "../input/problem.js";
import { TooLong } from "../pencil/pencil.js";
import { minimizes } from "../realization/minimal.js";
import { SingularSystem } from "../realization/model.js";
import { realizeInPlace } from "../realization/realize.js";
import { inDoubles } from "./doubles/pass.js";
import { unlessBrokenDown } from "./doubles/ranges.js";
import { floatMethod } from "./doubles/tolerance.js";
import { type Findings, findIn, type Query } from "./findings.js";
import type { Run } from "./run.js";
import type { Settings } from "./settings.js";
import type { Warning } from "./types.js";

/** Shorter decimals are typed, not printed, and mean what they say. */
const FEWEST_DIGITS = 3;
/** From this many digits on, a mode that vanishes with the last of them is unlikely to be chance. */
const TELLING_DIGITS = 5;
const WIDEST_LADDER = 3e4;

interface Pair {
  readonly pole: Complex;
  readonly zero: Complex;
  readonly gap: number;
}

function polesLeft(problem: Problem, given: Settings, rtol: number): number {
  const settings = { ...given, tolerance: { atol: 0, rtol } };
  const method = floatMethod(problem, settings);
  // The rank of a system's E is not in question, and a large E seldom clears such a tolerance.
  const strict = floatMethod({ ...problem, rounded: true }, given).rule;
  const rule: Rule = (question, ...rest) =>
    (problem.kind !== "system" || minimizes(question) ? method.rule : strict)(question, ...rest);
  const count = (run: Run): number => realizeInPlace(run.context, run.model(), "pencil").finite;
  try {
    return inDoubles(problem, settings, { ...method, rule }, count);
  } catch (error) {
    if (
      error instanceof SingularSystem ||
      error instanceof LostToRounding ||
      error instanceof TooLong ||
      error instanceof OutOfMemory
    )
      return Infinity;
    throw error;
  }
}

/** Advice is tried before it is given. Modes that the response needs are no work of rounding. */
function keepsResponse(problem: Problem, settings: Settings, rtol: number): boolean {
  const isQuiet = (detail: Query["detail"]): boolean => {
    const query = { realization: "pencil", zeros: true, poles: true, detail } as const;
    const tried = unlessBrokenDown(() =>
      findIn("float", problem, { ...settings, tolerance: { atol: 0, rtol } }, query),
    );
    return tried?.provenance.warnings.every(({ code }) => code === "close-call") ?? false;
  };
  return isQuiet("counts") && isQuiet("roots");
}

/** The poles and zeros that differ by at most `reach` times the pole. */
function pairsWithin({ poles, zeros }: Findings, reach: number): Pair[] {
  const pairs: Pair[] = [];
  for (const pole of poles) {
    for (const zero of zeros) {
      const gap = distance(pole, zero) / modulus(pole);
      if (gap > 0 && gap <= reach) pairs.push({ pole, zero, gap });
    }
  }
  return pairs;
}

function show({ re, im }: Complex, digits: number): string {
  const part = (x: number): string => String(Number(x.toPrecision(Math.min(digits + 2, 17))));
  return im === 0 ? part(re) : `${part(re)} ${im < 0 ? "-" : "+"} ${part(Math.abs(im))}i`;
}

export function nearCancellation(problem: Problem, settings: Settings, findings: Findings): Warning[] {
  const { digits } = problem;
  const {
    margin = 0,
    counts: { finitePoles },
  } = findings;
  if (digits < FEWEST_DIGITS || finitePoles === 0) return [];
  // Roots move further than their coefficients, so candidates are taken widely and runs in doubles judge them.
  const pairs = pairsWithin(findings, Math.min(0.01, 10 ** (2 - digits)));
  // Real couplings shrink with the order, and so must the largest tolerance that can be told from them.
  const steps = [0, 1, 2, 3].filter((step) => step < 2 || 10 ** step * finitePoles <= WIDEST_LADDER);
  const ladder = steps.map((step) => Number(`1e${step - digits}`)).filter((rtol) => rtol <= 0.01);
  // A revived mode has no zero beside it if R is not square, or if it belongs to a Jordan block.
  if (pairs.length === 0 && (digits < TELLING_DIGITS || margin > ladder[1])) return [];
  const counted: number[] = [];
  const lost = (k: number): number => {
    counted[k] ??= finitePoles - polesLeft(problem, settings, ladder[k]);
    return counted[k];
  };
  // Weak modes come at every size, while revived ones go together and leave a gap behind them.
  const isPlateau = (k: number): boolean =>
    k + 1 < ladder.length && lost(k) >= Math.max(1, pairs.length) && lost(k) === lost(k + 1);
  const plateau = digits >= TELLING_DIGITS && lost(1) > 0 ? [2, 1, 0].find(isPlateau) : undefined;
  const enough = (count: number): number | undefined => [0, 1, 2].find((k) => k < ladder.length && lost(k) >= count);
  const wanted = plateau === undefined ? pairs.length : lost(plateau);
  const step = wanted > 0 && lost(Math.min(2, ladder.length - 1)) > 0 ? (enough(wanted) ?? enough(1)) : undefined;
  // In a matrix a pole and a zero may lie in different directions, and then no tolerance cancels them.
  if (step === undefined) return [];
  const rtol = ladder.find(
    (_, k) => k >= step && k <= step + 1 && lost(k) === lost(step) && keepsResponse(problem, settings, ladder[k]),
  );
  if (rtol === undefined) return [];
  const nearest = pairs.reduce((a, b) => (b.gap < a.gap ? b : a), pairs[0]);
  const finding = nearest
    ? `The pole ${show(nearest.pole, digits)} and the zero ${show(nearest.zero, digits)} agree to about the ${digits} digits that were written. Taken as exact they do not cancel`
    : `${lost(step)} of the ${finitePoles} poles cancel to about the ${digits} digits that were written. Taken as exact they stay`;
  const message = `${finding}; if the data is rounded, rtol = ${rtol.toExponential()} cancels them.`;
  return [{ code: "near-cancellation", message, rtol }];
}
