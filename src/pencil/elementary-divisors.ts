// The finite elementary divisors of a regular part, in an exact field, with no elimination on polynomials.
import { clone, columnsOf, compress, fromEntries, identity, product } from "../field/blocks.js";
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
  const count = Math.ceil(p.length / stride);
  const weights = fromEntries(field, powers.length, count, (k, part) =>
    k < stride ? (p[part * stride + k] ?? field.zero) : field.zero,
  );
  // The same column of all powers side by side gives that column of all parts in one product.
  const parts = Array.from({ length: count }, () => field.zeros(n, n));
  const [given, found] = [field.zeros(n, powers.length), field.zeros(n, count)];
  for (let j = 0; j < n; j++) {
    for (const [k, power] of powers.entries()) field.copy(columnsOf(power, j, j + 1), columnsOf(given, k, k + 1));
    field.clear(found);
    field.addProduct(found, given, weights, 1);
    for (const [k, part] of parts.entries()) field.copy(columnsOf(found, k, k + 1), columnsOf(part, j, j + 1));
  }
  return parts.reduceRight((sum, part) => {
    field.addProduct(part, sum, powers[stride], 1);
    return part;
  });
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
  const progress = (share: number): void => context.progress("multiplicities", share);
  const parts = squareFreeParts(context, determinantInPlace(field, withOrders ? clone(field, A) : A, false, progress));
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
