// A pencil as one matrix, (M − σN)⁻¹·N, whose eigenvalues are 1/(λ − σ).
import { copy, type Dense } from "../kernels/dense.js";
import { Lu } from "../kernels/lu.js";
import { scoped } from "../kernels/runtime.js";
import { gathered } from "./batch.js";
import { NoConvergence } from "./errors.js";
import { norm } from "./scale.js";
import { combination, type SparsePencil, splitColumns } from "./sparse.js";

/** Near 1, and unrelated to any model's numbers. */
const SHIFTS = [0.7390851, -1.3247179, 2.685452];

/** With T = M − σN: its factors, those of Tᵀ, and T⁻¹ times the columns of N that are not zero. */
export interface Inverted {
  readonly shift: number;
  readonly columns: readonly number[];
  readonly others: readonly number[];
  readonly lu: Lu;
  readonly transposed: Lu;
  readonly solved: Dense;
}

export function invertShifted(pencil: SparsePencil, size: number): Inverted {
  const { order } = pencil;
  const [others, columns] = splitColumns(pencil);
  for (const shift of SHIFTS.map((factor) => factor * size)) {
    const T = combination(pencil, 1, -shift);
    const [lu, transposed] = [new Lu(T), new Lu(T.transpose())];
    if (Math.min(lu.rank, transposed.rank) < order) continue;
    const solved = T.block(0, order, 0, columns.length);
    scoped(() => copy(gathered(combination(pencil, 0, 1).transpose(), columns).transpose(), solved));
    lu.solve(solved);
    if (Number.isFinite(norm(solved))) return { shift, columns, others, lu, transposed, solved };
  }
  throw new NoConvergence("the pencil is singular in floating point wherever it was tried");
}
