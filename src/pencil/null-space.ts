import { columnsOf, factorInvertible, identity, place, placeIdentity, product } from "../field/blocks.js";
import type { Context } from "../field/decisions.js";
import type { Block, Field } from "../field/field.js";
import { compressLeadingInPlace } from "./leading.js";
import type { Pencil } from "./pencil.js";
import { Staircase } from "./staircase.js";

/** For a stair S of full row rank: a basis of its null space, and X ↦ a solution of S·Y = X. */
function stairSolver<T>(field: Field<T>, stair: Block): { kernel: Block; solve: (x: Block) => Block } {
  const { rows, columns } = stair;
  const basis = identity(field, columns);
  field.triangularize(stair.transpose()).apply(basis.transpose());
  const range = columnsOf(basis, 0, rows);
  const factorization = rows > 0 ? factorInvertible(field, product(field, stair, range)) : null;
  return {
    kernel: columnsOf(basis, rows),
    solve(x) {
      factorization?.solve(x);
      return product(field, range, x);
    },
  };
}

/**
 * A minimal polynomial basis of the right null space, by back substitution through the stairs. Each vector is
 * a block whose column k multiplies μᵏ, restricted to the pencil's last `wanted` columns. Degrees ascend.
 */
export function nullSpaceInPlace<T>(context: Context<T>, pencil: Pencil, wanted: number): Block[] {
  const { field } = context;
  const { rows, columns } = pencil.M;
  const bordered = field.zeros(rows + wanted, columns);
  place(field, pencil.M, bordered, 0, 0);
  placeIdentity(field, wanted, bordered, rows, columns - wanted);
  const system = compressLeadingInPlace(context, { ...pencil, M: bordered }, false);
  const staircase = new Staircase(context, system, { rows: wanted, columns: 0 });
  if (!staircase.N) staircase.writeOutLeading(identity(field, staircase.states));
  staircase.climb();
  const { M, widths, heights } = staircase;
  const N = staircase.N as Block;
  const [tops, lefts] = [[wanted], [0]];
  widths.forEach((width, k) => {
    tops.push(tops[k] + heights[k]);
    lefts.push(lefts[k] + width);
  });
  const solvers = widths.map((_, k) => stairSolver(field, M.block(tops[k], tops[k + 1], lefts[k], lefts[k + 1])));
  return solvers.flatMap(({ kernel }, degree) =>
    Array.from({ length: kernel.columns }, (_, j) => {
      const end = lefts[degree + 1];
      const x = field.zeros(end, degree + 1);
      place(field, columnsOf(kernel, j, j + 1), x, lefts[degree], 0);
      for (let k = degree - 1; k >= 0; k--) {
        context.progress(context.phase, 1 - k / degree);
        const known = x.block(lefts[k + 1], end, 0, degree - k);
        const sum = field.zeros(heights[k], degree - k + 1);
        field.addProduct(columnsOf(sum, 0, degree - k), M.block(tops[k], tops[k + 1], lefts[k + 1], end), known, -1);
        field.addProduct(columnsOf(sum, 1), N.block(tops[k], tops[k + 1], lefts[k + 1], end), known, 1);
        place(field, solvers[k].solve(sum), x, lefts[k], 0);
      }
      return product(field, M.block(0, wanted, 0, end), x);
    }),
  );
}
