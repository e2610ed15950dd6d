// The partial multiplicities of multiple roots in doubles.
import { type Complex, distance, sub } from "../../../float/complex.js";
import { restored } from "../../../float/eigenvalues.js";
import { norm } from "../../../float/scale.js";
import { entryOf, Schur } from "../../../float/schur.js";
import { clone, type Dense } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import { doubles } from "../../field/adapters/doubles.js";
import { identity } from "../../field/blocks.js";
import { byThreshold, Decisions } from "../../field/decisions.js";
import type { Block } from "../../field/field.js";
import { standardMatrix } from "../../pencil/characteristic.js";
import { kroneckerInPlace, type Regular } from "../../pencil/kronecker.js";
import { generalPencil } from "../../pencil/pencil.js";
import { sum } from "../counts.js";
import { mean } from "../spectrum/discs.js";
import { NOISE } from "../uncertainty.js";
import { eigenproblemOf } from "./estimates.js";
import { CERTAIN, MARGIN } from "./verdicts.js";

/** The Jordan sizes of a nearly nilpotent N are the infinite divisors of I − λN. Null if it is not nilpotent. */
function jordanSizes(N: Block, threshold: number): number[] | null {
  const field = doubles(true, false);
  const decisions = new Decisions(byThreshold(() => threshold));
  const context = { field, decisions, phase: "orders", balance: false, canonical: false, progress() {} };
  const { infinite } = kroneckerInPlace(context, generalPencil(identity(field, N.rows), clone(N as Dense)));
  return sum(infinite) === N.rows ? [...infinite] : null;
}

/** A multiple root, and the positions in a part's Schur form of the eigenvalues that stand for it. */
export interface Split {
  readonly root: Complex;
  readonly positions: readonly number[];
}

/** The Jordan sizes of each root, if every threshold from the noise up to `CERTAIN` gives the same. */
export function ordersOf(regular: Regular, splits: readonly Split[]): (number[] | undefined)[] {
  if (splits.length === 0) return [];
  return scoped(() => {
    // The iteration is deterministic, so the eigenvalues stand where they stood among the estimates.
    const problem = eigenproblemOf(regular);
    const schur = Schur.of(problem, false).triangular();
    const original = [...schur.values];
    return splits.map(({ root, positions }) =>
      scoped(() => {
        const members = positions.map((k) => original[k]);
        const now = members.map((z) => schur.values.indexOf(z));
        const top = now.reduce((a, b) => Math.min(a, b));
        schur.moveToTop(now, top);
        const corner = (a: Dense): Dense => a.block(top, top + members.length, top, top + members.length);
        const [A, E] = [corner(schur.A), schur.E && corner(schur.E)];
        if (E && members.some((_, k) => norm(E.block(k, k + 1, k, k + 1)) === 0)) return undefined;
        const [N, centre] = [standardMatrix(doubles(true, false), { A, E, frequency: 0 }) as Dense, mean(members)];
        for (let k = 0; k < N.rows; k++) {
          const { re, im } = sub(entryOf(N, k, k), centre);
          N.set(k, k, re, im);
        }
        const least = N.rows * Math.max(NOISE, MARGIN * distance(centre, restored(root, -problem.exponent)));
        const [low, high] = [least, CERTAIN].map((threshold) => jordanSizes(N, threshold));
        return low && MARGIN * least < CERTAIN && String(low) === String(high) ? low : undefined;
      }),
    );
  });
}
