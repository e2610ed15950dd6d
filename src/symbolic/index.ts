// mcmillan/symbolic: exact results as nerdamer values. No other entry point loads nerdamer.

import { split } from "../../exact/roots/split.js";
import type { Factor } from "../api/smith-mcmillan.js";
import type { Options } from "../api/types.js";
import { notOptions, optionError } from "../errors.js";
import * as library from "../index.js";
import type { Model } from "../input/model.js";
import { readSymbolic, type SymbolicModel } from "./model.js";
import { type Expression, isVariableName, toExpression, toMatrix } from "./nerdamer.js";
import { radicals } from "./radicals.js";
import { constant, type Exact, integer, polynomial, power, product, type Term, widen } from "./term.js";

export { analyzeFamily, type SymbolicFamily } from "./family.js";
export { fromNerdamer, type SymbolicMatrix, type SymbolicModel } from "./model.js";

export interface SymbolicOptions extends Pick<Options, "inputs" | "outputs" | "onProgress"> {
  /** The variable of the results. Default: that of the nerdamer values in the model, or `"s"`. */
  readonly variable?: string;
}

/** A nerdamer matrix, or null where it would have no entries. */
export type MatrixResult = Expression | null;

export interface SymbolicForm {
  /** The whole form, of the size of R. */
  readonly matrix: MatrixResult;
  /** One factored entry for each unit of rank. */
  readonly diagonal: Expression[];
  readonly zeroPolynomial: Expression;
  readonly polePolynomial: Expression;
  /** With the `transforms` option: unimodular, with U·R·V the form. */
  readonly U?: MatrixResult;
  readonly V?: MatrixResult;
}

export interface SymbolicFraction {
  /** R = numerator·denominator⁻¹ on the right, and denominator⁻¹·numerator on the left. */
  readonly side: "right" | "left";
  readonly numerator: MatrixResult;
  readonly denominator: MatrixResult;
}

export interface SymbolicNullSpaces {
  /** R·right = 0. */
  readonly right: MatrixResult;
  /** left·R = 0. */
  readonly left: MatrixResult;
  readonly rightIndices: number[];
  readonly leftIndices: number[];
}

export type SymbolicRealization<Name extends string> = Readonly<Record<Name, MatrixResult>> & {
  readonly order: number;
};

export interface ClosedFormRoots {
  /** The roots of the linear and quadratic factors. */
  readonly roots: { readonly value: Expression; readonly multiplicity: number }[];
  /** Monic factors of higher degree. Each of their roots has the multiplicity given. */
  readonly unsolved: { readonly polynomial: Expression; readonly multiplicity: number }[];
}

interface Call {
  readonly model: Model;
  readonly exact: Pick<Options, "inputs" | "outputs" | "onProgress" | "transforms" | "side"> & {
    readonly arithmetic: "exact";
  };
  readonly variable: string;
}

/** `own` names the option that only this function takes. */
function prepare(given: SymbolicModel, options: SymbolicOptions | undefined, own?: "transforms" | "side"): Call {
  if (typeof (options ?? {}) !== "object") throw notOptions();
  const { variable, onProgress, ...others } = options ?? {};
  const unknown = Object.keys(others).find((name) => ![own, "inputs", "outputs"].includes(name));
  if (unknown) {
    const known = `${own ? `${own}, ` : ""}variable and onProgress, with inputs and outputs`;
    throw optionError(unknown, `symbolic results are always exact; the options are ${known}`);
  }
  if (variable !== undefined && (typeof variable !== "string" || !isVariableName(variable))) {
    throw optionError("variable", 'expected a name that nerdamer does not reserve, such as "s" or "z"');
  }
  const { model, variable: written } = readSymbolic(given) ?? { model: given as Model };
  return { model, exact: { ...others, arithmetic: "exact", onProgress }, variable: variable ?? written ?? "s" };
}

function polynomialMatrix(rows: readonly Exact[][][], variable: string): MatrixResult {
  return toMatrix(
    rows.map((row) => row.map((entry) => polynomial(entry, variable))),
    variable,
  );
}

function powers(factors: readonly Factor<Exact>[], variable: string, sign = 1): Term[] {
  return factors.map((factor) => power(polynomial(factor.polynomial, variable), sign * factor.power));
}

/** The Smith–McMillan form, factored as far as square-free parts and rational roots go. */
export function smithMcMillan(
  given: SymbolicModel,
  options?: SymbolicOptions & Pick<Options, "transforms">,
): SymbolicForm {
  const { model, exact, variable } = prepare(given, options, "transforms");
  const form = library.smithMcMillan(model, exact);
  const diagonal = form.diagonal.map(({ numFactors, denFactors }) =>
    product([...powers(numFactors, variable), ...powers(denFactors, variable, -1)]),
  );
  const rows = Array.from({ length: form.rows }, (_, i) =>
    Array.from({ length: form.columns }, (_, j) => (i === j && diagonal[i]) || integer(0)),
  );
  return {
    matrix: toMatrix(rows, variable),
    diagonal: diagonal.map((term) => toExpression(term, variable)),
    zeroPolynomial: toExpression(product(powers(form.zeroFactors, variable)), variable),
    polePolynomial: toExpression(product(powers(form.poleFactors, variable)), variable),
    ...(form.U && form.V && { U: polynomialMatrix(form.U, variable), V: polynomialMatrix(form.V, variable) }),
  };
}

/** R as a fraction of coprime polynomial matrices, with the denominator in Popov form. */
export function rmfraction(given: SymbolicModel, options?: SymbolicOptions & Pick<Options, "side">): SymbolicFraction {
  const { model, exact, variable } = prepare(given, options, "side");
  const { side, numerator, denominator } = library.rmfraction(model, exact);
  return {
    side,
    numerator: polynomialMatrix(numerator, variable),
    denominator: polynomialMatrix(denominator, variable),
  };
}

/** Minimal polynomial bases of the right and left null spaces. */
export function rmnull(given: SymbolicModel, options?: SymbolicOptions): SymbolicNullSpaces {
  const { model, exact, variable } = prepare(given, options);
  const { right, left, rightIndices, leftIndices } = library.rmnull(model, exact);
  return {
    right: polynomialMatrix(right, variable),
    left: polynomialMatrix(left, variable),
    rightIndices,
    leftIndices,
  };
}

function converted<Name extends string>(
  realization: Readonly<Record<NoInfer<Name>, Exact[][]>> & { readonly order: number },
  names: readonly Name[],
  variable: string,
): SymbolicRealization<Name> {
  const terms = (name: Name): Term[][] => realization[name].map((row) => row.map(constant));
  const matrices = Object.fromEntries(names.map((name) => [name, toMatrix(terms(name), variable)]));
  return { ...(matrices as Record<Name, MatrixResult>), order: realization.order };
}

/** An irreducible descriptor realization: R = C·(λE − A)⁻¹·B + D. */
export function rm2ls(
  given: SymbolicModel,
  options?: SymbolicOptions,
): SymbolicRealization<"A" | "E" | "B" | "C" | "D"> {
  const { model, exact, variable } = prepare(given, options);
  return converted(library.rm2ls(model, exact), ["A", "E", "B", "C", "D"], variable);
}

/** A strongly minimal pencil realization: R = (C − λG)·(λE − A)⁻¹·(B − λF) + D − λH. */
export function rm2lps(
  given: SymbolicModel,
  options?: SymbolicOptions,
): SymbolicRealization<"A" | "E" | "B" | "F" | "C" | "G" | "D" | "H"> {
  const { model, exact, variable } = prepare(given, options);
  return converted(library.rm2lps(model, exact), ["A", "E", "B", "F", "C", "G", "D", "H"], variable);
}

/** The finite zeros and poles in closed form, as far as linear and quadratic factors go. */
export function closedFormRoots(
  given: SymbolicModel,
  options?: SymbolicOptions,
): { readonly zeros: ClosedFormRoots; readonly poles: ClosedFormRoots } {
  const { model, exact, variable } = prepare(given, options);
  const { zeroFactors, poleFactors } = library.smithMcMillan(model, exact);
  const solve = (factors: readonly Factor<Exact>[]): ClosedFormRoots => {
    const pieces = factors.flatMap((factor) =>
      split(factor.polynomial.map(widen), true).map((piece) => ({ piece, multiplicity: factor.power })),
    );
    return {
      roots: pieces
        .filter(({ piece }) => piece.length <= 3)
        .flatMap(({ piece, multiplicity }) =>
          radicals(piece).map((root) => ({ value: toExpression(root, variable), multiplicity })),
        ),
      unsolved: pieces
        .filter(({ piece }) => piece.length > 3)
        .map(({ piece, multiplicity }) => ({
          polynomial: toExpression(polynomial(piece, variable), variable),
          multiplicity,
        })),
    };
  };
  return { zeros: solve(zeroFactors), poles: solve(poleFactors) };
}
