import type Fraction from "fraction.js";
import { fraction } from "../../exact/rational.js";
import { split } from "../../exact/roots/split.js";
import { type ExactFactor, exactStructure } from "../engine/exact/exact-structure.js";
import { clearDenominators, type IntegerVector } from "../engine/exact/heights.js";
import { toGaussians } from "../engine/exact/lift.js";
import { exactTransforms } from "../engine/exact/transforms.js";
import { exactScalar } from "../engine/matrices.js";
import { optionError } from "../errors.js";
import { EVERYTHING } from "./analyze.js";
import { callOnModel, type ModelArguments } from "./call.js";
import type { ExactOf } from "./matrices.js";
import type { Options, Warning } from "./types.js";

/** polynomial^power, with the polynomial monic, ascending and square-free. */
export interface Factor<S = Fraction> {
  readonly polynomial: S[];
  readonly power: number;
}

/** num/den, both monic and ascending, and the same as products of coprime factors. */
export interface InvariantFraction<S = Fraction> {
  readonly num: S[];
  readonly den: S[];
  readonly numFactors: Factor<S>[];
  readonly denFactors: Factor<S>[];
}

export interface SmithMcMillanForm<S = Fraction> {
  readonly rows: number;
  readonly columns: number;
  /** One entry for each unit of rank. Each numerator divides the next, and each denominator the one before. */
  readonly diagonal: InvariantFraction<S>[];
  /** The products of the numerators and of the denominators. */
  readonly zeroPolynomial: S[];
  readonly polePolynomial: S[];
  readonly zeroFactors: Factor<S>[];
  readonly poleFactors: Factor<S>[];
  /** With the `transforms` option. */
  readonly U?: S[][][];
  readonly V?: S[][][];
  /** Only if an option had no effect. */
  readonly warnings?: Warning[];
}

/** Unimodular polynomial matrices for which U·R·V is the form: `[i][j][k]` multiplies λᵏ. */
type TransformsOf<O> = O extends { transforms: true } ? Readonly<Record<"U" | "V", ExactOf<O>[][][]>> : unknown;

interface Piece extends ExactFactor {
  readonly orders: readonly number[];
}

/** Integer arithmetic spares a gcd for every product of two coefficients. */
function times(a: IntegerVector, b: IntegerVector): IntegerVector {
  const length = a.re.length + b.re.length - 1;
  const [re, im] = [new Array<bigint>(length).fill(0n), new Array<bigint>(length).fill(0n)];
  a.re.forEach((x, i) => {
    b.re.forEach((y, j) => {
      const [u, v] = [a.im?.[i] ?? 0n, b.im?.[j] ?? 0n];
      re[i + j] += x * y - u * v;
      im[i + j] += x * v + u * y;
    });
  });
  return { re, im, denominator: a.denominator * b.denominator };
}

/** Splits off the rational roots. Linear factors come first, by ascending root. */
function pieces(factors: readonly ExactFactor[]): Piece[] {
  const all = factors.flatMap(({ polynomial, multiplicity, orders = [] }) =>
    split(toGaussians(polynomial), false).map((part) => ({
      polynomial: clearDenominators(part, true),
      multiplicity,
      orders,
    })),
  );
  const constant = ({ polynomial }: Piece): Fraction => fraction(polynomial.re[0], polynomial.denominator);
  return all.sort((a, b) => a.polynomial.re.length - b.polynomial.re.length || constant(b).compare(constant(a)));
}

/**
 * The Smith–McMillan form, always exact. It is read off the partial multiplicities of the regular parts that
 * the staircase leaves: the largest goes to the first denominator, or to the last numerator.
 */
export function smithMcMillan<const O extends Options = Options>(
  ...args: ModelArguments<O>
): SmithMcMillanForm<ExactOf<O>> & TransformsOf<O> {
  return callOnModel("smithMcMillan", args, (problem, settings) => {
    if (settings.arithmetic === "float" || settings.arithmetic === "guided") {
      throw optionError(
        settings.tolerance ? "rtol or atol" : "arithmetic",
        "the Smith–McMillan form exists only in exact arithmetic",
      );
    }
    const exactly = { ...settings, arithmetic: "exact" } as const;
    const structure = exactStructure(problem, exactly, EVERYTHING, true);
    const [zeros, poles] = [pieces(structure.zeros), pieces(structure.poles)];
    const publish = (p: IntegerVector): ExactOf<O>[] =>
      toGaussians(p).map((x) => exactScalar(x, problem.complex || settings.complex) as ExactOf<O>);
    const build = (
      all: readonly Piece[],
      powerOf: (piece: Piece) => number | undefined,
    ): [ExactOf<O>[], Factor<ExactOf<O>>[]] => {
      const used = all
        .map((piece) => ({ polynomial: piece.polynomial, power: powerOf(piece) ?? 0 }))
        .filter(({ power }) => power > 0);
      const expanded = used
        .flatMap(({ polynomial, power }) => new Array<IntegerVector>(power).fill(polynomial))
        .reduce(times, { re: [1n], im: null, denominator: 1n });
      return [publish(expanded), used.map(({ polynomial, power }) => ({ polynomial: publish(polynomial), power }))];
    };
    const { rank } = structure.counts.zeros;
    const diagonal = Array.from({ length: rank }, (_, k) => {
      const [num, numFactors] = build(zeros, ({ orders }) => orders[orders.length - rank + k]);
      const [den, denFactors] = build(poles, ({ orders }) => orders[orders.length - 1 - k]);
      return { num, den, numFactors, denFactors };
    });
    const [zeroPolynomial, zeroFactors] = build(zeros, (piece) => piece.multiplicity);
    const [polePolynomial, poleFactors] = build(poles, (piece) => piece.multiplicity);
    const published = (matrix: IntegerVector[][]): ExactOf<O>[][][] => matrix.map((row) => row.map(publish));
    const transforms = settings.transforms ? exactTransforms(problem, exactly, structure) : null;
    return {
      rows: problem.rows,
      columns: problem.columns,
      diagonal,
      zeroPolynomial,
      polePolynomial,
      zeroFactors,
      poleFactors,
      ...(transforms && { U: published(transforms.U), V: published(transforms.V) }),
    } as SmithMcMillanForm<ExactOf<O>> & TransformsOf<O>;
  });
}
