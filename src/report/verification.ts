// What `verify` found, in words.
import type { Root } from "../api/types.js";
import type { Comparison, Verification } from "../api/verify.js";
import { McMillanError } from "../errors.js";
import { summarizeRoot } from "./root.js";
import { warningSections } from "./sections.js";
import type { SummarySection } from "./summarize.js";
import { columns, counted, relative, total } from "./text.js";

/** A longer list is cut. */
const LISTED = 20;

const UNDECIDED = "undecided: the answers differ, but ours has a warning too";

const CAUSES: Readonly<Record<Comparison["spurious"][number]["cause"], string>> = {
  "hidden mode": "a hidden mode, which cancels",
  "near infinity": "an infinite one, made finite by rounding",
  "nearby model": "right only for a nearby model",
  wrong: "wrong",
};

function listed<R extends Root>(roots: readonly R[], remark: (root: R) => string): string[] {
  const rows = roots.slice(0, LISTED).map((root) => [`  ${summarizeRoot(root, roots)[0].lines[0]}`, remark(root)]);
  return [...columns(rows, 3), ...(roots.length > LISTED ? [`  and ${roots.length - LISTED} more`] : [])];
}

function comparisonLines(noun: string, { missing, spurious, digits }: Comparison): string[] {
  if (missing.length + spurious.length === 0) return [`all agree, the worst to ${Math.floor(digits)} digits`];
  const extra = spurious.map((root) => ({ ...root, multiplicity: 1 }));
  return [
    counted(total(missing.map(({ multiplicity }) => multiplicity)), `missing ${noun}`),
    ...listed(missing, ({ multiplicity }) => (multiplicity > 1 ? `${multiplicity} times` : "")),
    counted(spurious.length, `spurious ${noun}`),
    ...listed(extra, ({ cause, backwardError }) => `${CAUSES[cause]} (backward error ${relative(backwardError, 1)})`),
  ];
}

function countLines(count: Verification["rank"]): string[] {
  if (!count) return [];
  return [count.claimed === count.actual ? `${count.actual}, as claimed` : `${count.actual}, not ${count.claimed}`];
}

/** The result of `verify` as the sections that `mcmillan verify` prints. The lines are for people, and may change. */
export function summarizeVerification(result: Verification): SummarySection[] {
  if (typeof result?.ok !== "boolean") throw new McMillanError("model", "expected the result of verify()");
  const { ok, undecided, poles, zeros, rank, degree, reduced } = result;
  const response = reduced?.sameResponse ? "the same transfer matrix" : "ANOTHER transfer matrix";
  return [
    { label: "Verdict", lines: [ok ? "the answer is right" : undecided ? UNDECIDED : "the answer is NOT right"] },
    { label: "Poles", lines: poles ? comparisonLines("pole", poles) : [] },
    { label: "Zeros", lines: zeros ? comparisonLines("zero", zeros) : [] },
    { label: "Rank", lines: countLines(rank) },
    { label: "Degree", lines: countLines(degree) },
    { label: "Reduced", lines: reduced ? [`${response}; ${reduced.minimal ? "minimal" : "NOT minimal"}`] : [] },
    ...warningSections([result]).map(([label, lines]) => ({ label, lines: [...lines] })),
  ].filter(({ lines }) => lines.length > 0);
}
