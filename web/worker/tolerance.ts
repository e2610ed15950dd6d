// What floating point makes of the model, at one tolerance and at the others.
import { crossCheck, type JudgedRange, type Options, plotCrossCheck, type SummarySection } from "mcmillan";
import type { Answer } from "../protocol.js";
import { count, type ObjectModel, total } from "./shown.js";

const NARROW = 340;

function counts(zeros: number, poles: number, rank: number): string {
  return `${count(zeros, "finite zero")}, ${count(poles, "finite pole")} and rank ${rank}`;
}

function rangeOf({ min, max, structure, meant }: JudgedRange): SummarySection {
  const found = structure
    ? counts(structure.finiteZeros, structure.finitePoles, structure.rank)
    : "A − λE seems singular";
  return {
    label: [min, max].map((end) => (end > 0 ? end.toExponential(1) : "0")).join(" to "),
    lines: [meant ? `${found}, as the automatic choice finds` : found],
  };
}

export function toleranceOf(
  model: ObjectModel,
  options: Pick<Options, "inputs" | "outputs" | "rtol" | "onProgress">,
): Answer<"tolerance"> {
  const check = crossCheck(model, options);
  const { zeros, poles, rank, tolerance } = check.float;
  return {
    svg: plotCrossCheck(check),
    narrowSvg: plotCrossCheck(check, { width: NARROW }),
    found: counts(total(zeros), total(poles), rank),
    rtol: tolerance?.rtol,
    ranges: check.meant?.ranges.map(rangeOf),
  };
}
