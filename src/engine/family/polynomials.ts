// The zero and pole polynomials in the variable and the parameters, in irreducible factors.
import { gcd } from "../../../exact/integer.js";
import { over, productOf } from "../../polynomial/arithmetic.js";
import type { Power } from "../../polynomial/square-free.js";
import type { IntegerVector } from "../exact/heights.js";
import { irreducibleFactors } from "./factor/irreducible.js";
import type { GenericRun } from "./generic.js";
import { type Base, factorBox } from "./lines.js";
import { nonzero, proportional, residuesOf, unlessUnusable, WITNESS } from "./modulus.js";
import type { Program } from "./program.js";
import type { Search } from "./search.js";
import { interpolateSparse, type Monomial, type Support, valuesAt } from "./sparse.js";
import type { Tape } from "./tape.js";
import { atWholePoint } from "./whole-point.js";

/** (re + i·im)·∏ parameter^exponent */
export interface Term {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponents: Monomial;
}

export interface ExactFactor {
  /** For each power of the variable, ascending, its terms in ascending order. The very last one is positive. */
  readonly coefficients: readonly (readonly Term[])[];
  readonly power: number;
}

/** A point at which the polynomial has the factors that it has in general, or null if the one drawn is none. */
function drawBase(search: Search, program: Program, complex: boolean): Base | null {
  const { point, values } = atWholePoint(search, program, complex);
  const base = { point, factors: irreducibleFactors(search, values) };
  if (base.factors.reduce((sum, { re }) => sum + re.length - 1, 1) < values.re.length) return null;
  const trials = search.overPrimes((prime) => {
    const box = factorBox(search, prime, program, base);
    return unlessUnusable(() => box.at(search.residues(prime.field, point.length))) !== null;
  });
  return trials.next().value ? base : null;
}

/** Cuts a list into pieces of these lengths. */
function pieces<T>(list: readonly T[], lengths: readonly number[]): T[][] {
  const rest = [...list];
  return lengths.map((length) => rest.splice(0, length));
}

function withoutContent(coefficients: readonly (readonly Term[])[]): Term[][] {
  const content = coefficients.flat().reduce((common, { re, im }) => gcd(gcd(common, re), im), 0n);
  return coefficients.map((terms) => terms.map((term) => ({ ...term, re: term.re / content, im: term.im / content })));
}

/** The irreducible factors of a monic square-free polynomial on the tape. */
function factorsOf(search: Search, tape: Tape, polynomial: readonly number[], complex: boolean): Term[][][] {
  const program = tape.program(polynomial);
  let drawn: Base | null = null;
  while (!drawn) drawn = drawBase(search, program, complex);
  const base = drawn;
  const byFactor = <T>(list: readonly T[]): T[][] =>
    pieces(
      list,
      base.factors.map(({ re }) => re.length),
    );
  let support: Support | undefined;
  const byPower = <T>(list: readonly T[]): T[][] =>
    pieces(
      list,
      (support as Support).map(({ length }) => length),
    );

  const { re, im }: IntegerVector = search.lift({
    complex,
    image(prime) {
      const { field } = prime;
      const found = interpolateSparse(search, factorBox(search, prime, program, base), support);
      support = found.support;
      // With its last term scaled to 1, a factor no longer depends on the base.
      return byFactor(found.coefficients)
        .map((factor) => factor.flat())
        .flatMap((all) => over(field, all, nonzero(field, all[all.length - 1])));
    },
    isRight(candidate) {
      const { field } = WITNESS;
      const values = valuesAt(field, support as Support, byPower(residuesOf(WITNESS, candidate)), tape.witness);
      const expected = polynomial.map((element) => tape.atWitness(element));
      return proportional(field, productOf(field, byFactor(values)), expected);
    },
  });
  const terms = (support as Support).flat().map((exponents, k) => ({ re: re[k], im: im?.[k] ?? 0n, exponents }));
  return byFactor(byPower(terms)).map(withoutContent);
}

/** Lower degrees first, then fewer terms, then by the mean of the roots where every parameter is 1. */
function sortKey({ coefficients }: ExactFactor): number[] {
  const [next, lead] = coefficients.slice(-2).map((terms) => terms.reduce((sum, { re }) => sum + Number(re), 0));
  return [coefficients.length, coefficients.flat().length, next / lead];
}

function simplestFirst(a: ExactFactor, b: ExactFactor): number {
  const other = sortKey(b);
  return sortKey(a).reduce((order, x, k) => order || x - other[k], 0) || 0;
}

/** The irreducible factors of a product of monic square-free `parts`, whose roots are the `role`. */
export function exactFactors(
  search: Search,
  { tape, problem }: GenericRun,
  parts: readonly Power<number>[],
  role: string,
): ExactFactor[] {
  return parts
    .flatMap(({ factor, multiplicity: power }, done) => {
      search.report(`polynomial of the ${role}`, done / parts.length);
      return factorsOf(search, tape, factor, problem.complex).map((coefficients) => ({ coefficients, power }));
    })
    .sort(simplestFirst);
}
