// Dense matrices and Gaussian elimination over any exact scalars.
import type { Scalars } from "./scalars.js";

/** A view of a matrix whose entries are JavaScript values. */
export class Table<T> {
  readonly rows: number;
  readonly columns: number;
  private readonly entries: T[];
  private readonly offset: number;
  private readonly down: number;
  private readonly across: number;

  constructor(entries: T[], offset: number, rows: number, columns: number, down: number, across: number) {
    this.entries = entries;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.down = down;
    this.across = across;
  }

  static filled<T>(value: T, rows: number, columns: number): Table<T> {
    return new Table(new Array<T>(rows * columns).fill(value), 0, rows, columns, columns, 1);
  }

  private at(i: number, j: number): number {
    return this.offset + i * this.down + j * this.across;
  }

  get(i: number, j: number): T {
    return this.entries[this.at(i, j)];
  }

  set(i: number, j: number, value: T): void {
    this.entries[this.at(i, j)] = value;
  }

  fill(entry: (i: number, j: number) => T): void {
    for (let i = 0; i < this.rows; i++) for (let j = 0; j < this.columns; j++) this.set(i, j, entry(i, j));
  }

  block(top: number, bottom: number, left: number, right: number): Table<T> {
    return new Table(this.entries, this.at(top, left), bottom - top, right - left, this.down, this.across);
  }

  transpose(): Table<T> {
    return new Table(this.entries, this.offset, this.columns, this.rows, this.across, this.down);
  }

  reverse(): Table<T> {
    const last = this.at(this.rows - 1, this.columns - 1);
    return new Table(this.entries, last, this.rows, this.columns, -this.down, -this.across);
  }
}

export function swapRows<T>(x: Table<T>, i: number, k: number): void {
  for (let j = 0; i !== k && j < x.columns; j++) {
    const kept = x.get(i, j);
    x.set(i, j, x.get(k, j));
    x.set(k, j, kept);
  }
}

/** Row `target` of X gains `factor` times row `source` of Y. */
export function addRow<T>(
  scalars: Scalars<T>,
  x: Table<T>,
  target: number,
  factor: T,
  y: Table<T>,
  source: number,
): void {
  if (scalars.isZero(factor)) return;
  for (let j = 0; j < x.columns; j++) {
    const term = y.get(source, j);
    if (!scalars.isZero(term)) x.set(target, j, scalars.add(x.get(target, j), scalars.mul(factor, term)));
  }
}

/** Swap row `row` into place, then add `factors[i]` times it to each row i below. */
interface Step<T> {
  readonly row: number;
  readonly factors: readonly T[];
}

/** Q·A in row echelon form, with Q kept as its steps. O(mn·rank) operations. */
export class Echelon<T> {
  private readonly scalars: Scalars<T>;
  private readonly steps: Step<T>[] = [];
  private readonly reduced: Table<T>;

  constructor(scalars: Scalars<T>, a: Table<T>) {
    this.scalars = scalars;
    const reduced = Table.filled(scalars.zero, a.rows, a.columns);
    reduced.fill((i, j) => a.get(i, j));
    this.reduced = reduced;
    for (let j = 0; j < a.columns && this.rank < a.rows; j++) {
      const top = this.rank;
      let row = top;
      while (row < a.rows && scalars.isZero(reduced.get(row, j))) row++;
      if (row === a.rows) continue;
      const scale = scalars.div(scalars.sub(scalars.zero, scalars.one), reduced.get(row, j));
      const factors = Array.from({ length: a.rows }, (_, i) =>
        i <= row ? scalars.zero : scalars.mul(scale, reduced.get(i, j)),
      );
      this.steps.push({ row, factors });
      this.applyStep(reduced.block(0, a.rows, j, a.columns), top);
    }
  }

  get rank(): number {
    return this.steps.length;
  }

  private applyStep(x: Table<T>, k: number): void {
    const { row, factors } = this.steps[k];
    swapRows(x, k, row);
    for (let i = row + 1; i < x.rows; i++) addRow(this.scalars, x, i, factors[i], x, k);
  }

  /** X ← Q·X. */
  apply(x: Table<T>): void {
    for (let k = 0; k < this.rank; k++) this.applyStep(x, k);
  }

  /** X ← X·Q⁻¹. */
  applyInverse(x: Table<T>): void {
    const { scalars } = this;
    const columns = x.transpose();
    this.steps.forEach(({ row, factors }, k) => {
      swapRows(columns, k, row);
      for (let i = row + 1; i < columns.rows; i++)
        addRow(scalars, columns, k, scalars.sub(scalars.zero, factors[i]), columns, i);
    });
  }

  /** X ← A⁻¹X, for a square A of full rank. */
  solve(x: Table<T>): void {
    const { scalars, reduced } = this;
    this.apply(x);
    for (let i = x.rows - 1; i >= 0; i--) {
      for (let k = i + 1; k < x.rows; k++) addRow(scalars, x, i, scalars.sub(scalars.zero, reduced.get(i, k)), x, k);
      for (let j = 0; j < x.columns; j++) x.set(i, j, scalars.div(x.get(i, j), reduced.get(i, i)));
    }
  }
}
