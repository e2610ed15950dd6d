// A cross-check as text: both answers, where they part, and which tolerances are safe.
import type { ComparedDecision, CrossCheck, Difference } from "../api/cross-check.js";
import { decisionName } from "../api/cross-check.js";
import { MEMBERS, STRUCTURE_NAMES, structureOf } from "../api/structure.js";
import type { Analysis, Window } from "../api/types.js";
import { regionOf } from "./region.js";
import { listRoots } from "./roots.js";
import { type SummaryOptions, warningSections } from "./sections.js";
import { columns, labelled, relative, structureCell, windowText, wrapped } from "./text.js";

export interface CheckOptions extends SummaryOptions {
  /** Whether ranks came from QR, whose sizes are pivots. */
  readonly fast?: boolean;
}

const LINES = 12;
/** How many sizes are shown on each side of the disputed ones. */
const NEIGHBOURS = 3;

function rootCells(analysis: Analysis, name: "zeros" | "poles", options: CheckOptions): string[] {
  const region = regionOf(options);
  const [limit, others] = [options.all ? Infinity : LINES, name === "zeros" ? analysis.poles : analysis.zeros];
  const { shown, hidden } = listRoots(analysis[name], region, { limit, digits: options.digits, others });
  const cells = shown.map(({ root, text }) => (root.multiplicity > 1 ? `${text} (${root.multiplicity} times)` : text));
  return hidden ? [...cells, `and ${hidden.count} more`] : cells.length > 0 ? cells : ["none"];
}

function sideBySide({ exact, float, differences }: CrossCheck, options: CheckOptions): string[] {
  const mark = (what: Difference["what"]): string => (differences.some((d) => d.what === what) ? "<- differs" : "");
  const values = (["zeros", "poles"] as const).flatMap((name) => {
    const [left, right] = [exact, float].map((analysis) => rootCells(analysis, name, options));
    return Array.from({ length: Math.max(left.length, right.length) }, (_, k) => [
      k === 0 ? name : "",
      left[k] ?? "",
      right[k] ?? "",
      k === 0 ? mark(`values of ${name}`) : "",
    ]);
  });
  const structures = [exact, float].map(structureOf);
  const facts = MEMBERS.map((name) => [
    STRUCTURE_NAMES[name],
    ...structures.map((structure) => structureCell(structure[name])),
    mark(STRUCTURE_NAMES[name]),
  ]);
  return columns([["", exact.arithmetic, "float", ""], ...facts, ...values], 3);
}

/** The sizes around the two ranks. */
function disputedSizes({ values, exactRank, floatRank }: ComparedDecision): string {
  const isNear = (k: number): boolean => [exactRank, floatRank].some((r) => k >= r - NEIGHBOURS && k < r + NEIGHBOURS);
  return values
    .flatMap((value, k) => (isNear(k) ? [relative(value)] : k === 0 || isNear(k - 1) ? ["…"] : []))
    .join(", ");
}

function decisionLines(check: CrossCheck, { fast }: CheckOptions): string[] {
  const { decisions, firstDivergence } = check;
  if (firstDivergence === null) return [`${decisions.length} made, none differs`];
  const decision = decisions[firstDivergence];
  const { rows, columns, exactRank, floatRank, threshold } = decision;
  return [
    `the first that differs is number ${firstDivergence + 1} of ${decisions.length}: ${decisionName(decision)}`,
    `a ${rows}×${columns} block of exact rank ${exactRank}, where floating point finds rank ${floatRank}`,
    ...wrapped(`${fast ? "pivots" : "singular values"}: ${disputedSizes(decision)}`),
    `tolerance: ${relative(threshold)} (all relative to the norm)`,
  ];
}

function errorLines({ exact, valueError, differences }: CrossCheck): string[] {
  if (valueError === null) return ["not comparable, as the numbers of roots differ"];
  const excessive = differences
    .filter(({ what }) => what.startsWith("values"))
    .map((d) => `the ${d.what} are off by ${relative(Number(d.float))}; ${relative(Number(d.exact))} is allowed`);
  const caveat =
    exact.arithmetic === "guided" ? ["(guided values are floating point too; --arithmetic exact is surer)"] : [];
  return [`at most ${relative(valueError)}, relative to max(1, |root|)`, ...excessive, ...caveat];
}

/** The shortest decimal near the window's middle on a log scale. Sizes below ε are luck, so it starts there. */
function middleOf({ min, max }: Window): number {
  const low = max > 10 * Number.EPSILON ? Math.max(min, Number.EPSILON) : min || max / 100;
  const middle = Math.sqrt(low) * Math.sqrt(max);
  const shorter = Array.from({ length: 16 }, (_, k) => Number(middle.toPrecision(k + 1)));
  return [Number(`1e${Math.round(Math.log10(middle))}`), ...shorter].find((x) => x > low && x < max) ?? middle;
}

export function windowLine(window: Window): string {
  return `${windowText(window)}, for instance --rtol ${relative(middleOf(window), 17)}`;
}

function windowLines({ window }: CrossCheck): string[] {
  if (!window) {
    return wrapped(
      "none: a singular value that should be zero is as large as one that should not; use --arithmetic guided or exact",
    );
  }
  return [windowLine(window)];
}

export function formatCrossCheck(check: CrossCheck, options: CheckOptions = {}): string {
  return [
    `Floating point ${check.agree ? "agrees" : "disagrees"} with ${check.exact.arithmetic} arithmetic.`,
    "",
    ...sideBySide(check, options),
    "",
    ...labelled([
      ["Rank decisions", decisionLines(check, options)],
      ["Error of values", errorLines(check)],
      ["Safe window", windowLines(check)],
      ...warningSections([check.exact, check.float]),
    ]),
  ].join("\n");
}
