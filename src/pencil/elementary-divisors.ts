// The finite elementary divisors of a regular part, in an exact field, with no elimination on polynomials.
import { clone, compress, identity, product } from "../field/blocks.js";
import type { Context } from "../field/decisions.js";
import type { Block, Field } from "../field/field.js";
import { divide, type Polynomial, productOf } from "../polynomial/arithmetic.js";
import { commonDivisor, type Power, squareFreeParts } from "../polynomial/square-free.js";
import { determinantInPlace, standardMatrix } from "./characteristic.js";
import type { Regular } from "./kronecker.js";

/** A monic square-free polynomial whose roots all have the same multiplicities. */
export interface RootClass<T> extends Power<T> {
  /** The partial multiplicities, ascending, if they were asked for. */
  readonly orders?: readonly number[];
}

/** p(A) in about 2√(deg p) products (Paterson and Stockmeyer). */
function evaluateAt<T>(field: Field<T>, p: Polynomial<T>, A: Block): Block {
  const n = A.rows;
  const stride = Math.ceil(Math.sqrt(p.length));
  const powers = [identity(field, n), A];
  while (powers.length <= Math.min(stride, p.length - 1)) powers.push(product(field, powers[powers.length - 1], A));
  const multiple = field.zeros(1, 1);
  let sum: Block | null = null;
  for (let first = Math.floor((p.length - 1) / stride) * stride; first >= 0; first -= stride) {
    const next: Block = sum ? product(field, sum, powers[stride]) : field.zeros(n, n);
    p.slice(first, first + stride).forEach((coefficient, k) => {
      field.set(multiple, 0, 0, coefficient);
      for (let j = 0; j < n; j++)
        field.addProduct(next.block(0, n, j, j + 1), powers[k].block(0, n, j, j + 1), multiple, 1);
    });
    sum = next;
  }
  return sum as Block;
}

/**
 * Layer k has each root of the square-free `radical` once for every Jordan block of size above k.
 * Compressing F = radical(A) peels one layer off all those blocks at once, as the staircase does at one point.
 * It stops once every root is down to one block, which then takes the rest of the multiplicity.
 */
function weyrLayers<T>(context: Context<T>, matrix: Block, radical: Polynomial<T>, total: number): Power<T>[][] {
  const { field } = context;
  const layers: Power<T>[][] = [];
  let [A, F] = [matrix, evaluateAt(field, radical, matrix)];
  while (A.rows > matrix.rows - total) {
    const { rank, transform } = compress(context, F, "repeated root", layers.length, 0);
    for (const X of [A, F]) {
      transform.apply(X);
      transform.applyInverse(X);
    }
    const layer = squareFreeParts(context, determinantInPlace(field, A.block(rank, A.rows, rank, A.rows)));
    layers.push(layer);
    if (layer.every((part) => part.multiplicity === 1)) break;
    [A, F] = [A.block(0, rank, 0, rank), F.block(0, rank, 0, rank)];
  }
  return layers;
}

/** Splits a class by how many Jordan blocks its roots have in each layer. */
function splitByLayers<T>(context: Context<T>, power: Power<T>, layers: readonly Power<T>[][]): RootClass<T>[] {
  let classes: { factor: Polynomial<T>; counts: number[] }[] = [{ factor: power.factor, counts: [] }];
  for (const layer of layers) {
    classes = classes.flatMap(({ factor, counts }) => {
      const pieces = [];
      let rest = factor;
      for (const part of layer) {
        const common = commonDivisor(context, rest, part.factor);
        pieces.push({ factor: common, counts: [...counts, part.multiplicity] });
        rest = divide(context.field, rest, common).quotient;
      }
      return [...pieces, { factor: rest, counts }].filter((piece) => piece.factor.length > 1);
    });
  }
  const { multiplicity } = power;
  return classes.map(({ factor, counts }) => {
    const orders = Array.from({ length: counts[0] }, (_, k) => counts.filter((count) => count > k).length);
    orders[0] += multiplicity - counts.reduce((a, b) => a + b, 0);
    return { factor, multiplicity, orders: orders.reverse() };
  });
}

export function rootClasses<T>(context: Context<T>, regular: Regular, withOrders: boolean): RootClass<T>[] {
  const { field } = context;
  const A = standardMatrix(field, regular);
  const parts = squareFreeParts(context, determinantInPlace(field, withOrders ? clone(field, A) : A));
  if (!withOrders) return parts;
  const simple = parts.filter((part) => part.multiplicity === 1).map((part) => ({ ...part, orders: [1] }));
  const repeated = parts.filter((part) => part.multiplicity > 1);
  if (repeated.length === 0) return simple;
  const radical = productOf(
    field,
    repeated.map((part) => part.factor),
  );
  const total = repeated.reduce((sum, part) => sum + part.multiplicity * (part.factor.length - 1), 0);
  const layers = weyrLayers(context, A, radical, total);
  return [...simple, ...repeated.flatMap((part) => splitByLayers(context, part, layers))];
}
