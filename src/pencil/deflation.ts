import { clearBelowDiagonal, clone, columnsOf, identity, place, rowsOf } from "../field/blocks.js";
import type { Block, Field } from "../field/field.js";
import type { Staircase } from "./staircase.js";

/** [A − λE; C], with E invertible and upper triangular, or null for the identity. */
export interface Remainder {
  readonly M: Block;
  readonly E: Block | null;
}

/** A − B·D⁻¹·C, which keeps E the identity. Null if the field does not tolerate the growth. */
function bySchurComplement<T>(field: Field<T>, staircase: Staircase<T>): Remainder | null {
  const { M, top, left, inputs, states, outputs } = staircase;
  const window = M.block(top, M.rows, left, left + inputs + states);
  const pivots = rowsOf(window, states, states + inputs);
  const factorization = field.factor(columnsOf(pivots, 0, inputs));
  if (!factorization) return null;
  const feedback = clone(field, columnsOf(pivots, inputs));
  factorization.solve(feedback);
  const [A, B] = [window.block(0, states, inputs, window.columns), window.block(0, states, 0, inputs)];
  const growth =
    (field.norm(B) / Math.max(staircase.norm, Number.MIN_VALUE)) * (field.norm(feedback) / Math.sqrt(inputs));
  if (!field.tolerates(growth, states)) return null;
  field.addProduct(A, B, feedback, -1);
  // The rest of C moves up over the rows that were eliminated.
  place(
    field,
    clone(field, window.block(states + inputs, window.rows, inputs, window.columns)),
    window,
    states,
    inputs,
  );
  return { M: window.block(0, states + outputs - inputs, inputs, window.columns), E: null };
}

/** Folds [B; D] into its first rows. Each column pushes the triangle of E down by one, so it ends up in place. */
function byRotations<T>(field: Field<T>, staircase: Staircase<T>): Remainder {
  if (!staircase.N) staircase.writeOutLeading(identity(field, staircase.states));
  const { M, top, left, inputs, states } = staircase;
  const N = staircase.N as Block;
  const end = left + inputs + states;
  for (let j = 0; j < inputs; j++) {
    for (let i = states + j; i > j; i--) {
      const entry = field.get(M, top + i, left + j);
      if (field.isZero(entry)) continue;
      const rotation = field.eliminate(field.get(M, top + i - 1, left + j), entry);
      rotation.apply(M, top + i - 1, top + i, left + j, M.columns);
      rotation.apply(N, top + i - 1, top + i, left + inputs + i - 1 - j, end);
      field.set(M, top + i, left + j, field.zero);
    }
  }
  const first = top + inputs;
  return { M: M.block(first, M.rows, left + inputs, end), E: N.block(first, first + states, left + inputs, end) };
}

/**
 * Removes the last infinite eigenvalues from a staircase that has been climbed, so that D has full column rank:
 *
 *   [ B  A − λE ]      [ D̂     *    ]
 *   [ D    C    ]  →   [ 0  A′ − λE′ ]
 *                      [ 0     C′   ]
 *
 * With `shortcut` the transformation need not be unitary, and the rest of the staircase's own matrices is spoilt.
 */
export function deflateInPlace<T>(field: Field<T>, staircase: Staircase<T>, shortcut: boolean): Remainder {
  const { M, N, top, left, inputs, states } = staircase;
  if (inputs === 0) {
    return {
      M: M.block(top, M.rows, left, left + states),
      E: N?.block(top, top + states, left, left + states) ?? null,
    };
  }
  if (shortcut && states === 0) return { M: field.zeros(staircase.outputs - inputs, 0), E: null };
  const outputs = M.block(top + states, M.rows, left, M.columns);
  field.triangularize(columnsOf(outputs, 0, inputs)).apply(outputs);
  clearBelowDiagonal(field, columnsOf(outputs, 0, inputs));
  return (shortcut && !N && bySchurComplement(field, staircase)) || byRotations(field, staircase);
}
