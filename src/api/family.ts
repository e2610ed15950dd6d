// Models with parameters: the structure for all values at once.
import { type FamilyFindings, findFamily } from "../engine/family/family.js";
import type { ExactFactor } from "../engine/family/polynomials.js";
import type { StableRanges } from "../engine/family/ranges.js";
import type { ExactEnd } from "../engine/family/stability.js";
import { guarded } from "../engine/run.js";
import type { Settings } from "../engine/settings.js";
import type { Structure } from "../engine/structure.js";
import { notOptions, optionError } from "../errors.js";
import { printable } from "../input/messages.js";
import type { Model } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import { isList, isObject } from "../input/objects/scalar.js";
import { type ReadOptions, readOptions } from "../input/options.js";
import { openModel } from "../input/parse.js";
import type { Coefficient, Problem } from "../input/problem.js";
import type { Opened, Reading } from "../input/publish.js";
import { type NamedFile, withFiles } from "../input/read.js";
import { withChannels } from "./channels.js";
import { factorText, productText, univariateText } from "./family-text.js";
import { settle } from "./options.js";
import type { Complex, Options, Warning } from "./types.js";

export type { Structure };

export interface FamilyOptions extends ReadOptions, Pick<Options, "inputs" | "outputs" | "onProgress" | "onWarning"> {
  /** The names to leave open. Like `set`, they win over the text's own assignments. */
  readonly parameters: readonly string[];
  /** Judge stability by the unit circle, or by the imaginary axis, whatever the model says. */
  readonly discrete?: boolean;
}

/** An irreducible polynomial in the variable and the parameters, and how often it divides. */
export interface FamilyFactor {
  readonly polynomial: string;
  readonly power: number;
}

/** A value of the parameter at which the structure is not the generic one. */
export interface FamilyException {
  readonly value: Complex;
  /** The irreducible polynomial over the rationals that the value solves. */
  readonly polynomial: string;
  /** Null where the model is undefined. */
  readonly structure: Structure | null;
}

/** A real algebraic number. */
export interface FamilyEnd {
  /** Correctly rounded. */
  readonly value: number;
  /** The irreducible polynomial over the rationals that it solves. */
  readonly polynomial: string;
}

/** The real values strictly between two ends. A null end is infinite. */
export interface FamilyInterval {
  readonly from: FamilyEnd | null;
  readonly to: FamilyEnd | null;
}

/** Ascending intervals in which the roots are stable. A member is null if the model is too large to find them. */
export interface FamilyStability {
  /** The finite poles, or the finite eigenvalues of a pencil or a polynomial. */
  readonly poles: FamilyInterval[] | null;
  /** The hidden and the cancelled modes too. */
  readonly internal: FamilyInterval[] | null;
  /** The finite zeros: here the model is minimum phase. */
  readonly zeros: FamilyInterval[] | null;
}

export interface FamilyAnalysis {
  readonly rows: number;
  readonly columns: number;
  readonly variable: string;
  readonly parameters: string[];
  /** The structure for all values but the exceptions. */
  readonly generic: Structure;
  /** Products of the factors below, as text that `parse` reads. */
  readonly zeroPolynomial: string;
  readonly polePolynomial: string;
  readonly zeroFactors: FamilyFactor[];
  readonly poleFactors: FamilyFactor[];
  /** Sorted like roots. They are sought only if there is one parameter. */
  readonly exceptions: FamilyException[];
  /** Only with one parameter. */
  readonly stability?: FamilyStability;
  readonly discrete: boolean;
  readonly warnings: Warning[];
}

/** An analysis with what it came from. */
export interface FamilyStudy {
  readonly analysis: FamilyAnalysis;
  readonly findings: FamilyFindings;
  readonly reading: Reading;
}

const NAME = /^[\p{L}_][\p{L}\p{N}_]*/u;

const ROUNDED: Warning = {
  code: "rounded-family",
  message:
    "Some coefficients are rounded, and the answer is exact for them as they stand. A cancellation that was meant may be missing, and an exception may be lost or split into close ones. Write them as short decimals or fractions.",
};

function unusedWarning(name: string): Warning {
  const message = `The model does not depend on ${printable(name)}. Check the spelling, and that this is the model you mean.`;
  return { code: "unused-parameter", message };
}

function checkedParameters(given: unknown, { set = {} }: ReadOptions): string[] {
  const names = Array.isArray(given) ? given : [];
  if (names.length === 0 || !names.every((name) => typeof name === "string"))
    throw optionError("parameters", 'expected a list of one or more names, such as ["k"]');
  for (const [k, name] of names.entries()) {
    if (!name.split(".").every((part) => NAME.exec(part)?.[0] === part))
      throw optionError("parameters", `"${printable(name)}" is not a name`);
    if (names.indexOf(name) < k) throw optionError("parameters", `${printable(name)} is named twice`);
    if (Object.hasOwn(set, name))
      throw optionError("parameters", `${printable(name)} is also given a value; it cannot be both open and set`);
  }
  return [...names];
}

function checkedOptions(options: unknown): { parameters: string[]; reading: ReadOptions; settings: Settings } {
  if (!isObject(options) || isList(options)) throw notOptions('options such as { parameters: ["k"] }');
  const { parameters, discrete, inputs, outputs, onProgress, onWarning, model, set, language, open, ...rest } = options;
  const [extra] = Object.keys(rest);
  if (extra !== undefined) {
    const known = "parameters, discrete, model, set, language, open, inputs, outputs, onProgress and onWarning";
    throw optionError(printable(extra), `families are always analysed exactly; the options are ${known}`);
  }
  if (discrete !== undefined && typeof discrete !== "boolean") throw optionError("discrete", "expected true or false");
  const reading = readOptions({ model, set, language, open });
  return {
    parameters: checkedParameters(parameters, reading),
    reading,
    settings: settle({ inputs, outputs, onProgress, onWarning }),
  };
}

/** The text's own letter, or else a usual one that is no parameter. */
function variableOf({ variable }: Reading, discrete: boolean, parameters: readonly string[]): string {
  let name = NAME.exec(variable ?? "")?.[0] ?? (discrete ? "z" : "s");
  while (parameters.includes(name)) name += "_";
  return name;
}

function stabilityOf({ poles, internal, zeros }: StableRanges, name: string): FamilyStability {
  const end = (exact: ExactEnd | null): FamilyEnd | null =>
    exact && { value: exact.value, polynomial: univariateText(exact.polynomial, name) };
  const written = (all: StableRanges["poles"]): FamilyInterval[] | null =>
    all?.map(({ from, to }) => ({ from: end(from), to: end(to) })) ?? null;
  return { poles: written(poles), internal: written(internal), zeros: written(zeros) };
}

function toAnalysis(findings: FamilyFindings, reading: Reading, parameters: string[]): FamilyAnalysis {
  const { rows, columns, discrete = false, rounded } = findings.model;
  const variable = variableOf(reading, discrete, parameters);
  const written = (factors: readonly ExactFactor[]): FamilyFactor[] =>
    factors.map((factor) => ({ polynomial: factorText(factor, variable, parameters), power: factor.power }));
  const [zeroFactors, poleFactors] = [written(findings.zeros), written(findings.poles)];
  return {
    rows,
    columns,
    variable,
    parameters,
    generic: findings.generic,
    zeroPolynomial: productText(zeroFactors),
    polePolynomial: productText(poleFactors),
    zeroFactors,
    poleFactors,
    exceptions: findings.exceptions.map(({ value, polynomial, structure }) => ({
      value,
      polynomial: univariateText(polynomial, parameters[0]),
      structure,
    })),
    ...(findings.stability && { stability: stabilityOf(findings.stability, parameters[0]) }),
    discrete,
    warnings: [...(rounded ? [{ ...ROUNDED }] : []), ...findings.unused.map(unusedWarning)],
  };
}

/** `analyzeFamily` for a model from any source. `take` reads it, and may be called several times. */
export function studyFamily(take: (options: ReadOptions) => Reading, options: FamilyOptions): FamilyStudy {
  const { parameters, reading: given, settings } = checkedOptions(options);
  let first: Reading | undefined;
  const read = (values: readonly Coefficient[]): Reading => {
    const set = { ...given.set, ...Object.fromEntries(parameters.map((name, k) => [name, values[k]])) };
    // Where the model is undefined, another must not be taken in its place.
    const reading = take({ ...given, set, model: given.model ?? first?.model.name });
    first ??= reading;
    return reading;
  };
  const problemAt = (values: readonly Coefficient[]): Problem => withChannels(toProblem(read(values).model), settings);
  const findings = guarded(() => findFamily({ parameters, read: problemAt }, settings, options.discrete));
  const reading = first as Reading;
  const analysis = toAnalysis(findings, reading, parameters);
  for (const warning of analysis.warnings) settings.warn(warning);
  return { analysis, findings, reading };
}

/** Text, an object whose entries are text, or files as `readFiles` takes them. */
export type FamilySource = Model | readonly NamedFile[];

export function isFiles(source: unknown): source is readonly NamedFile[] {
  return Array.isArray(source) && source.every((file) => isObject(file) && "bytes" in file);
}

export function readSource(source: FamilySource, options: ReadOptions): Reading {
  const take = (content: Opened): Reading => content.take(options.model);
  return isFiles(source) ? withFiles(source, options, take) : take(openModel(source, options));
}

/** The generic structure of a model with parameters, its zero and pole polynomials, and the values that differ. */
export function analyzeFamily(source: FamilySource, options: FamilyOptions): FamilyAnalysis {
  return studyFamily((reading) => readSource(source, reading), options).analysis;
}
