// The analysis of one model, as an engineer would sum it up.

import type { Directions } from "../api/directions.js";
import type { Outline } from "../api/gather.js";
import type { ModalRow } from "../api/modal-table.js";
import type { Modes } from "../api/modes.js";
import type { Analysis, CompleteAnalysis, Root, ZerosResult } from "../api/types.js";
import { directionLines } from "./directions.js";
import { openSections, structureSections } from "./forms.js";
import { alarm, modeSections } from "./modes.js";
import { pencilSections } from "./pencil.js";
import { regionOf } from "./region.js";
import { gathered } from "./roots.js";
import { arithmeticLines, indexLine, LINES, rootLines, type SummaryOptions, warningSections } from "./sections.js";
import { counted, indexList, type Section, shortNames, total, wrapped } from "./text.js";
import { transferVerdicts } from "./verdicts.js";

/** What else is known of the model. */
export interface Extras {
  /** The zeros of the system pencil as given. */
  readonly invariant?: ZerosResult;
  /** A system needs them only if some state cancels or E is singular. */
  readonly modes?: Modes;
  readonly directions?: Directions;
  readonly table?: ModalRow[];
}

function atInfinity(noun: string, multiplicities: readonly number[]): string {
  const count = counted(total(multiplicities), noun);
  if (total(multiplicities) < 2) return count;
  if (multiplicities.length > 4) return `${count}, with multiplicities ${indexList(multiplicities)}`;
  return `${count} (${multiplicities.length > 1 ? "multiplicities" : "multiplicity"} ${indexList(multiplicities)})`;
}

export function infinityLine({
  infiniteZeros,
  infinitePoles,
}: Pick<Analysis, "infiniteZeros" | "infinitePoles">): string {
  return `${atInfinity("zero", infiniteZeros)}, ${atInfinity("pole", infinitePoles)}`;
}

/** `order` is the number of states as given. Those beyond the rank of E are algebraic. */
function stateLines({ cancelledStates: cancelled, degree }: Analysis, order?: number): string[] {
  if (cancelled === undefined) return [];
  const algebraic = (order ?? 0) - cancelled - degree;
  const kinds =
    algebraic > 0 ? [`${order}: ${cancelled + degree} dynamic (the rank of E) and ${algebraic} algebraic`] : [];
  if (cancelled === 0) return [...kinds, "none cancels: controllable and observable"];
  return [
    ...kinds,
    `${cancelled} of ${cancelled + degree} cancel${cancelled === 1 ? "s" : ""} (uncontrollable or unobservable)`,
  ];
}

function nameLines(names: readonly string[] | undefined, { all }: SummaryOptions): string[] {
  if (!names?.some(Boolean)) return [];
  const shown = shortNames(names)
    .slice(0, all ? Infinity : LINES)
    .map((name, k) => `${k + 1} ${name}`.trim().replaceAll(" ", "\0"));
  const more = names.length > shown.length ? ` and ${names.length - shown.length} more` : "";
  return wrapped(`${shown.join(", ")}${more}`).map((line) => line.replaceAll("\0", " "));
}

export function invariantZeros({ val, info }: ZerosResult): Root[] {
  return gathered(val.slice(0, info.nf));
}

function invariantSection(result: ZerosResult, options: SummaryOptions): Section {
  const zeros = invariantZeros(result);
  return ["Invariant", rootLines("finite invariant zero", zeros, regionOf(options), options)];
}

/** A constant square matrix has no zeros or poles, and whoever gives one most likely wants its eigenvalues. */
function hint({ rows, columns, degree, cancelledStates }: Analysis): string[] {
  const isConstantSquare = degree === 0 && cancelledStates === undefined && rows === columns && rows > 1;
  return isConstantSquare ? [`for the eigenvalues of a constant matrix A, give eig(A)`] : [];
}

export function summarySections(
  analysis: CompleteAnalysis,
  given: SummaryOptions = {},
  extras: Extras = {},
  order?: number,
): Section[] {
  const options = { ...given, discrete: given.discrete ?? analysis.discrete };
  const { invariant, modes, directions } = extras;
  const { rows, columns, rank, degree, zeros, poles } = analysis;
  const region = regionOf(options);
  const danger = alarm(analysis.hidden, region);
  return [
    ["BEWARE", danger ? wrapped(danger) : []],
    ["Matrix", [`${rows}×${columns}, normal rank ${rank}, McMillan degree ${degree}`]],
    ["Inputs", nameLines(analysis.inputNames, options)],
    ["Outputs", nameLines(analysis.outputNames, options)],
    ["Zeros", rootLines("finite zero", zeros, region, options, poles)],
    ...(invariant ? [invariantSection(invariant, options)] : []),
    ["Poles", rootLines("finite pole", poles, region, options, zeros)],
    ["At infinity", [infinityLine(analysis)]],
    ["Kronecker", [indexLine(analysis.rightIndices, analysis.leftIndices)]],
    ["States", stateLines(analysis, order)],
    ...modeSections(analysis.hidden, modes, region, options),
    ["Stability", transferVerdicts(analysis, region)],
    ["Directions", directions ? directionLines(directions, region, options, "matrix", analysis) : []],
    ["Hint", hint(analysis)],
    ["Arithmetic", arithmeticLines(analysis, options)],
    ...warningSections([analysis, invariant, modes, directions].filter((result) => result !== undefined)),
  ];
}

/** For a system whose A − λE is singular, which has invariant zeros but no transfer function. */
export function systemPencilSections({ invariant }: Extras, options: SummaryOptions = {}): Section[] {
  const result = invariant as ZerosResult;
  const { nrank, rki, lki } = result.info;
  return [
    ["System", [`A − λE is singular, so there is no transfer function`, `the system pencil has normal rank ${nrank}`]],
    invariantSection(result, options),
    ["At infinity", [atInfinity("zero", result.iz)]],
    ["Kronecker", [indexLine(rki, lki)]],
    ["Arithmetic", arithmeticLines(result, options)],
    ...warningSections([result]),
  ];
}

/** In the words that suit the model. */
export function modelSections(
  analysis: CompleteAnalysis,
  outline: Outline,
  given: SummaryOptions,
  extras: Extras,
): Section[] {
  const { form, order = 0, degreesOfFreedom } = outline;
  // Such eigenvalues may as well be squared frequencies or buckling loads as rates of growth.
  const isTimeless = (form === "polynomial" || form === "eigenproblem") && !given.discrete;
  const options = { ...given, stability: given.stability ?? !isTimeless };
  if (outline.hasEigenvalues) return pencilSections(analysis, options, extras.directions);
  const ofStructure =
    degreesOfFreedom === undefined ? [] : structureSections(degreesOfFreedom, extras.table ?? [], options);
  if (!outline.lacksPorts) return [...ofStructure, ...summarySections(analysis, options, extras, order)];
  const region = regionOf(options);
  return [
    ...ofStructure,
    ...openSections(analysis, order, form === "structure" ? "structure" : "other", region, options),
    ...modeSections({ uncontrollable: [], unobservable: [], cancelled: [] }, extras.modes, region, options).filter(
      ([label]) => label !== "Hidden",
    ),
    ["Arithmetic", arithmeticLines(analysis, options)],
    ...warningSections([analysis]),
  ];
}
