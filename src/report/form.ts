// The Smith–McMillan form as text or LaTeX.
import type Fraction from "fraction.js";
import type { Gaussian } from "../../exact/gaussian.js";
import type { Factor, InvariantFraction, SmithMcMillanForm } from "../api/smith-mcmillan.js";
import { checkedOptions, checkResult } from "./arguments.js";
import { latexName } from "./latex.js";
import { columns, labelled, visible } from "./text.js";

export interface FormOptions {
  /** Write LaTeX for math mode, which needs amsmath. */
  readonly latex?: boolean;
  /** Default `"s"`. */
  readonly variable?: string;
}

type Exact = Fraction | Gaussian;

interface Notation {
  readonly variable: string;
  /** The magnitude of a rational. As a `multiplier` it stands before something. */
  rational(x: Fraction, multiplier: boolean): string;
  power(base: string, exponent: number): string;
  group(inner: string): string;
}

/** amsmath's matrices take no more columns. */
const WIDEST_MATRIX = 10;

function textNotation(variable: string): Notation {
  return {
    variable: visible(variable),
    rational: ({ n, d }, multiplier) => (d === 1n ? `${n}` : multiplier ? `(${n}/${d})` : `${n}/${d}`),
    power: (base, exponent) => (exponent === 1 ? base : `${base}^${exponent}`),
    group: (inner) => `(${inner})`,
  };
}

function latexNotation(variable: string): Notation {
  return {
    variable: latexName(variable),
    rational: ({ n, d }) => (d === 1n ? `${n}` : `\\frac{${n}}{${d}}`),
    power: (base, exponent) => (exponent === 1 ? base : `${base}^{${exponent}}`),
    group: (inner) => (inner.includes("\\frac") ? `\\left(${inner}\\right)` : `(${inner})`),
  };
}

interface Term {
  readonly negative: boolean;
  readonly text: string;
}

function sumOf(terms: readonly Term[]): string {
  return terms
    .map(({ negative, text }, k) => (k === 0 ? (negative ? "-" : "") : negative ? " - " : " + ") + text)
    .join("");
}

/** x times the symbols, or nothing if x is zero. */
function realTerms(x: Fraction, symbols: string, notation: Notation): Term[] {
  if (x.n === 0n) return [];
  const factor = symbols && x.n === x.d ? "" : notation.rational(x, symbols !== "");
  return [{ negative: x.s < 0n, text: `${factor} ${symbols}`.trim() }];
}

function termsOf(coefficient: Exact, monomial: string, notation: Notation): Term[] {
  if (!("re" in coefficient)) return realTerms(coefficient, monomial, notation);
  const parts = (symbols: string): Term[] => [
    ...realTerms(coefficient.re, symbols, notation),
    ...realTerms(coefficient.im, `i ${symbols}`.trim(), notation),
  ];
  if (monomial === "" || parts("").length < 2) return parts(monomial);
  return [{ negative: false, text: `${notation.group(sumOf(parts("")))} ${monomial}` }];
}

/** With `enclosed`, a lone sum keeps its brackets. */
function productOf(factors: readonly Factor<Exact>[], notation: Notation, enclosed = false): string {
  const sums = factors.map(({ polynomial, power }) => ({
    terms: polynomial
      .map((c, k) => termsOf(c, k === 0 ? "" : notation.power(notation.variable, k), notation))
      .reverse()
      .flat(),
    power,
  }));
  const isBare = !enclosed && sums.length === 1 && sums[0].power === 1;
  const written = sums
    .sort((a, b) => Number(a.terms.length > 1) - Number(b.terms.length > 1))
    .map(({ terms, power }) =>
      notation.power(isBare || terms.length === 1 ? sumOf(terms) : notation.group(sumOf(terms)), power),
    );
  return written.join(" ") || "1";
}

function asText(form: SmithMcMillanForm<Exact>, notation: Notation): string {
  const entry = ({ numFactors, denFactors }: InvariantFraction<Exact>): string => {
    if (denFactors.length === 0) return productOf(numFactors, notation);
    const below = productOf(denFactors, notation, true);
    return `${productOf(numFactors, notation, true)} / ${denFactors.length > 1 ? `(${below})` : below}`;
  };
  const diagonal = columns(form.diagonal.map((fraction, k) => [`${k + 1}:`, entry(fraction)]));
  return labelled([
    ["Matrix", [`${form.rows}×${form.columns}, normal rank ${form.diagonal.length}`]],
    ["Diagonal", diagonal.length > 0 ? diagonal : ["none: the form is zero"]],
    ["Zero polynomial", [productOf(form.zeroFactors, notation)]],
    ["Pole polynomial", [productOf(form.poleFactors, notation)]],
  ]).join("\n");
}

function latexMatrix({ rows, columns }: SmithMcMillanForm<Exact>, entries: readonly string[]): string {
  if (entries.length === 0) return `0_{${rows} \\times ${columns}}`;
  if (Math.max(rows, columns) > WIDEST_MATRIX) {
    return `\\operatorname{diag}_{${rows} \\times ${columns}}\\left(${entries.join(",\\ ")}\\right)`;
  }
  const row = (_: unknown, i: number): string =>
    Array.from({ length: columns }, (_, j) => (i === j && entries[i]) || "0").join(" & ");
  return `\\begin{bmatrix}\n  ${Array.from({ length: rows }, row).join(" \\\\\n  ")}\n\\end{bmatrix}`;
}

function asLatex(form: SmithMcMillanForm<Exact>, notation: Notation): string {
  const entries = form.diagonal.map(({ numFactors, denFactors }) => {
    const above = productOf(numFactors, notation);
    return denFactors.length === 0 ? above : `\\dfrac{${above}}{${productOf(denFactors, notation)}}`;
  });
  const { variable } = notation;
  return [
    "\\begin{aligned}",
    `M(${variable}) &= ${latexMatrix(form, entries)} \\\\`,
    `\\varepsilon(${variable}) &= ${productOf(form.zeroFactors, notation)} \\\\`,
    `\\psi(${variable}) &= ${productOf(form.poleFactors, notation)}`,
    "\\end{aligned}",
  ].join("\n");
}

/** The result of `smithMcMillan`, factored, with its zero and pole polynomials (ε and ψ in LaTeX). */
export function formatForm(form: SmithMcMillanForm<Fraction | Gaussian>, options?: FormOptions): string {
  checkResult(form, "smithMcMillan", ["diagonal", "zeroFactors", "poleFactors"]);
  const { latex, variable } = checkedOptions(options, { latex: "boolean", variable: "string" });
  return latex ? asLatex(form, latexNotation(variable || "s")) : asText(form, textNotation(variable || "s"));
}
