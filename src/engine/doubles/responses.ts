// A model or a realization as a function that can be evaluated at complex points, in the units of its balancing.
import { add, type Complex, div, modulus, mul } from "../../../float/complex.js";
import { type SystemMatrix, sensitivityAt, sweeper, tabulate, valueAt } from "../../../float/response.js";
import { entryOf } from "../../../float/schur.js";
import { Dense } from "../../../kernels/dense.js";
import { mainOf } from "../../field/adapters/shadowed.js";
import { orderOf, type Pencil } from "../../pencil/pencil.js";
import type { Realization } from "../../realization/realize.js";

/** From this many points on, one reduction to Hessenberg form is cheaper than an elimination at each. */
const MANY_POINTS = 4;

export interface Response {
  /** Null at a pole. Only a `careful` value is sure to respect the small entries of a graded model. */
  at(z: Complex, careful: boolean): Dense | null;
  /** How far each entry moves if every number in the data moves by a share of 1. */
  sensitivity(z: Complex): Dense;
}

function matrixOf({ M, E, identity }: Pencil, order: number): SystemMatrix {
  return { M: mainOf(M), E: mainOf(E), identity, order };
}

/** A system that is about to be evaluated at these points. */
export function systemResponse(pencil: Pencil, points: readonly Complex[]): Response {
  const system = matrixOf(pencil, orderOf(pencil));
  const worthwhile = points.length >= MANY_POINTS && system.order > points.length;
  const quick = worthwhile ? sweeper(system, 0.7390851 * modulus(points[points.length >> 1])) : null;
  return {
    at: (z, careful) => (quick && !careful ? quick(z) : valueAt(system, z)),
    sensitivity: (z) => sensitivityAt(system, z),
  };
}

/** The Schur complement of the first `order` rows and columns of any pencil. */
export function pencilResponse(pencil: Pencil, order: number): Response {
  const system = matrixOf(pencil, order);
  return { at: (z) => valueAt(system, z), sensitivity: (z) => sensitivityAt(system, z) };
}

/** p(z), and the same with the sizes of its terms added up. */
function horner(p: readonly Complex[], z: Complex): [value: Complex, size: number] {
  return [
    p.reduceRight((sum, c) => add(mul(sum, z), c), { re: 0, im: 0 }),
    p.reduceRight((sum, c) => sum * modulus(z) + modulus(c), 0),
  ];
}

/** Entries row by row, as ascending coefficients. */
export function entriesResponse(
  rows: number,
  columns: number,
  entries: readonly (readonly [numerator: readonly Complex[], denominator: readonly Complex[]])[],
): Response {
  return {
    at(z) {
      const value = Dense.zeros(1, rows, columns);
      entries.forEach(([top, bottom], k) => {
        const { re, im } = div(horner(top, z)[0], horner(bottom, z)[0]);
        value.set(Math.floor(k / columns), k % columns, re, im);
      });
      return value;
    },
    sensitivity: (z) =>
      tabulate(rows, columns, (i, j) => {
        const [[top, above], [bottom, below]] = entries[i * columns + j].map((p) => horner(p, z));
        return (above + (below * modulus(top)) / modulus(bottom)) / modulus(bottom);
      }),
  };
}

/** The sum of a realization's pieces, each evaluated on its own. */
export function realizationResponse({ decomposition, polynomial }: Realization, points: readonly Complex[]): Response {
  const { M, N, order } = polynomial;
  const rest = pencilResponse({ M, E: N, identity: 0, frequency: 0, noiseScale: 0 }, order);
  const parts = decomposition.parts.map((part) => ({ ...part, response: systemResponse(part.system, points) }));
  const total = <X extends Dense | null>(of: (response: Response) => X): X => {
    const sum = of(rest);
    for (const { inputs, outputs, response } of parts) {
      const term = of(response);
      if (!sum || !term) return null as X;
      for (const [i, row] of outputs.entries()) {
        for (const [j, column] of inputs.entries()) {
          const { re, im } = add(entryOf(sum, row, column), entryOf(term, i, j));
          sum.set(row, column, re, im);
        }
      }
    }
    return sum;
  };
  return {
    at: (z, careful) => total((response) => response.at(z, careful)),
    sensitivity: (z) => total((response) => response.sensitivity(z)),
  };
}
