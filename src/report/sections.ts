// The parts that the summaries of a transfer matrix, a system and a pencil share.

import { countRoots } from "../api/structure.js";
import type { Provenance, Root } from "../api/types.js";
import type { Region, RegionOptions } from "./region.js";
import { errorText, listRoots, multiplicityText } from "./roots.js";
import { columns, counted, decimal, indexList, relative, type Section, wrapped } from "./text.js";

export interface SummaryOptions extends RegionOptions {
  /** List every root, however many there are. */
  readonly all?: boolean;
  /** Give a system's controllability and observability indices too. */
  readonly modes?: boolean;
  /** Whether an eigenvalue problem gets a verdict on stability. */
  readonly stability?: boolean;
  /** The absolute tolerance that was given. */
  readonly atol?: number;
}

export const LINES = 20;

export function rootLines(
  noun: string,
  roots: readonly Root[],
  region: Region,
  { all, digits }: SummaryOptions,
  others?: readonly Root[],
  multiplicityOf: (root: Root) => string = multiplicityText,
): string[] {
  const { shown, hidden } = listRoots(roots, region, { limit: all ? Infinity : LINES, digits, others });
  const rows = shown.map(({ root, text }) => {
    const side = region.side(root);
    const notes = [multiplicityOf(root), errorText(root), side === "inside" ? "" : region.words[side]];
    return [
      text.startsWith("-") || text.startsWith("±") ? `  ${text}` : `   ${text}`,
      notes.filter(Boolean).join(", "),
    ];
  });
  const heading = counted(countRoots(roots), noun);
  if (!hidden) return [heading, ...columns(rows, 3)];
  const range = `${region.reachName} from ${decimal(hidden.least, 3)} to ${decimal(hidden.most, 3)}`;
  return [
    `${heading}; those with the largest ${region.reachName}:`,
    ...columns(rows, 3),
    `  and ${hidden.count} more, with ${range} (--all lists them)`,
  ];
}

export function arithmeticLines({ arithmetic, tolerance }: Provenance, { atol }: SummaryOptions): string[] {
  if (arithmetic === "guided") return ["guided: exact ranks, floating-point values"];
  if (!tolerance) return [arithmetic];
  const { rtol, dropped, kept } = tolerance;
  return [
    `float, rtol ${relative(rtol)}${atol ? `, atol ${relative(atol)}` : ""}`,
    `singular values / norm: largest dropped ${relative(dropped)}, smallest kept ${relative(kept)}`,
  ];
}

export function warningSections(results: readonly Provenance[]): Section[] {
  const messages = new Set(results.flatMap(({ warnings }) => warnings.map(({ message }) => message)));
  return [...messages].map((message) => ["Warning", wrapped(message)]);
}

export function indexLine(right: readonly number[], left: readonly number[]): string {
  if (right.length + left.length === 0) return "no right or left indices";
  return `right indices: ${indexList(right)}; left indices: ${indexList(left)}`;
}
