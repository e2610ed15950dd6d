import type { Context } from "./decisions.js";

/** The reduced row echelon form of independent rows in an exact field: the one basis that their span determines. */
export function reducedEchelon<T>(
  context: Context<T>,
  given: readonly (readonly T[])[],
): { rows: T[][]; pivots: number[] } {
  const { field, decisions, phase } = context;
  const rows = given.map((row) => row.slice());
  const pivots: number[] = [];
  for (let j = 0; pivots.length < rows.length; j++) {
    const top = pivots.length;
    const found = rows.findIndex((row, i) => i >= top && !field.isZero(row[j]));
    const question = { phase, step: "pivot", index: j, rows: 1, columns: 1, norm: 0 } as const;
    if (decisions.decide(question, { rank: found < 0 ? 0 : 1 }) === 0) continue;
    const inverse = field.div(field.one, rows[found][j]);
    const pivot = rows[found].map((x) => field.mul(x, inverse));
    rows[found] = rows[top];
    rows[top] = pivot;
    for (const row of rows) {
      const factor = row[j];
      if (row === pivot || field.isZero(factor)) continue;
      for (let k = j; k < row.length; k++) row[k] = field.sub(row[k], field.mul(factor, pivot[k]));
    }
    pivots.push(j);
  }
  return { rows, pivots };
}
