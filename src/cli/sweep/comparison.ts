// What changed between a baseline and a new sweep at the same tolerances.
import { gridRanges, METHODS } from "../../report/sweep.js";
import { counted, labelled, visible } from "../../report/text.js";
import type { Baseline, BaselineRow } from "./baseline.js";

export interface Comparison {
  /** Each model's name, and how it got worse. */
  readonly worse: readonly string[];
  readonly better: readonly string[];
  readonly added: readonly string[];
  readonly missing: readonly string[];
  /** How many of the baseline's models were found. */
  readonly compared: number;
}

/** What was right before and is wrong after. A gain elsewhere does not make up for it. */
function losses(before: BaselineRow, after: BaselineRow, rtols: readonly number[]): string[] {
  if ("error" in before) return [];
  if ("error" in after) return ["it can no longer be analysed"];
  return METHODS.flatMap((method) => {
    const [was, is] = [before[method], after[method]];
    const lost = rtols.map((_, k) => was.grid[k] === "." && is.grid[k] !== ".");
    const places = [
      ...(was.default && !is.default ? ["by default"] : []),
      ...(lost.includes(true) ? [`at rtol ${gridRanges(rtols, lost)}`] : []),
    ];
    return places.length > 0 ? [`${method.toUpperCase()} is now wrong ${places.join(" and ")}`] : [];
  });
}

export function compare(baseline: Baseline, current: Baseline): Comparison {
  const rows = new Map(current.models.map((row) => [row.name, row]));
  const unreadable = current.models.filter((row) => "error" in row);
  const [worse, better, missing]: string[][] = [[], [], []];
  for (const before of baseline.models) {
    const { name } = before;
    // The cases of a file that cannot be read are not missing: they have failed.
    const after = rows.get(name) ?? unreadable.find((row) => name.startsWith(`${row.name}#`));
    const lost = after ? losses(before, after, baseline.rtols) : [];
    if (!after) missing.push(name);
    else if (lost.length > 0) worse.push(`${name}: ${lost.join("; ")}`);
    else if (losses(after, before, baseline.rtols).length > 0) better.push(name);
  }
  const known = new Set(baseline.models.map(({ name }) => name));
  const added = [...rows.keys()].filter((name) => !known.has(name));
  return { worse, better, added, missing, compared: baseline.models.length - missing.length };
}

export function formatComparison({ worse, better, added, missing, compared }: Comparison): string {
  return [
    `Against the baseline, ${worse.length || "none"} of ${counted(compared, "model")} got worse.`,
    ...labelled([
      ["Worse", worse.map(visible)],
      ["Better", better.map(visible)],
      ["New", added.map(visible)],
      ["Missing", missing.map(visible)],
    ]),
  ].join("\n");
}
