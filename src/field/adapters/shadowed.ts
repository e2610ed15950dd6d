// Doubles with a shadow: every step also runs on a copy of the data that was moved by a few rounding errors.
// A size that is rounding noise differs wildly between the two, while a real one, however small, stays put.
import { rescaleInPlace } from "../../../float/balance.js";
import type { Dense } from "../../../kernels/dense.js";
import type { Block, Field, Sizes, Transform } from "../field.js";
import type { FloatField } from "./doubles.js";

export type Pair<T> = readonly [T, T];

export class Shadowed implements Block {
  declare readonly rows: number;
  declare readonly columns: number;
  declare readonly main: Dense;
  declare readonly shadow: Dense;

  constructor(main: Block, shadow: Block) {
    this.rows = main.rows;
    this.columns = main.columns;
    this.main = main as Dense;
    this.shadow = shadow as Dense;
  }

  block(top: number, bottom: number, left: number, right: number): Shadowed {
    return new Shadowed(this.main.block(top, bottom, left, right), this.shadow.block(top, bottom, left, right));
  }

  transpose(): Shadowed {
    return new Shadowed(this.main.transpose(), this.shadow.transpose());
  }

  reverse(): Shadowed {
    return new Shadowed(this.main.reverse(), this.shadow.reverse());
  }
}

/** The two matrices behind a block of the field below. */
export function mainOf(a: Block): Dense {
  return (a as Shadowed).main;
}

export function shadowOf(a: Block): Dense {
  return (a as Shadowed).shadow;
}

export function both(main: Transform, shadow: Transform): Transform {
  return {
    apply(x: Shadowed) {
      main.apply(x.main);
      shadow.apply(x.shadow);
    },
    applyInverse(x: Shadowed) {
      main.applyInverse(x.main);
      shadow.applyInverse(x.shadow);
    },
  };
}

function drift(main: readonly number[], shadow: readonly number[]): number[] {
  return main.map((value, k) => (value === shadow[k] ? 0 : Math.abs(value - shadow[k]) / value));
}

function withDrift(main: Sizes, shadow: () => Sizes): Sizes {
  return { ...main, drift: () => drift(main.values, shadow().values) };
}

/** `unsettle` may move the shadow of a matrix further once it is balanced. */
export function shadowed<T>(base: FloatField<T>, unsettle?: (shadow: Dense) => void): Field<Pair<T>> {
  return {
    zero: [base.zero, base.zero],
    one: [base.one, base.one],
    fromInteger: (value) => [base.fromInteger(value), base.fromInteger(value)],
    add: (a, b) => [base.add(a[0], b[0]), base.add(a[1], b[1])],
    sub: (a, b) => [base.sub(a[0], b[0]), base.sub(a[1], b[1])],
    mul: (a, b) => [base.mul(a[0], b[0]), base.mul(a[1], b[1])],
    div: (a, b) => [base.div(a[0], b[0]), base.div(a[1], b[1])],
    isZero: (a) => base.isZero(a[0]) && base.isZero(a[1]),
    zeros: (rows, columns) => new Shadowed(base.zeros(rows, columns), base.zeros(rows, columns)),
    get: (a: Shadowed, i, j) => [base.get(a.main, i, j), base.get(a.shadow, i, j)],
    set(a: Shadowed, i, j, value) {
      base.set(a.main, i, j, value[0]);
      base.set(a.shadow, i, j, value[1]);
    },
    clear(a: Shadowed) {
      base.clear(a.main);
      base.clear(a.shadow);
    },
    copy(from: Shadowed, to: Shadowed) {
      base.copy(from.main, to.main);
      base.copy(from.shadow, to.shadow);
    },
    addProduct(c: Shadowed, a: Shadowed, b: Shadowed, sign) {
      base.addProduct(c.main, a.main, b.main, sign);
      base.addProduct(c.shadow, a.shadow, b.shadow, sign);
    },
    reveal(a: Shadowed) {
      const [main, shadow] = [base.reveal(a.main), base.reveal(a.shadow)];
      return {
        // Pivots depend on the basis, which the two runs need not share; singular values do not.
        evidence: {
          values: main.evidence.values,
          drift: () => drift(main.rows.singularValues(), shadow.rows.singularValues()),
        },
        compression: (rank) => both(main.compression(rank), shadow.compression(rank, main)),
      };
    },
    triangularize: (a: Shadowed) => both(base.triangularize(a.main), base.triangularize(a.shadow)),
    factor(a: Shadowed) {
      const [main, shadow] = [base.factor(a.main), base.factor(a.shadow)];
      if (!main || !shadow) return null;
      return {
        evidence: () => withDrift(main.evidence(), shadow.evidence),
        growth: main.growth,
        solve(x: Shadowed) {
          main.solve(x.main);
          shadow.solve(x.shadow);
        },
      };
    },
    eliminate(a, b) {
      const [main, shadow] = [base.eliminate(a[0], b[0]), base.eliminate(a[1], b[1])];
      return {
        apply(x: Shadowed, keep, clear, from, to) {
          main.apply(x.main, keep, clear, from, to);
          shadow.apply(x.shadow, keep, clear, from, to);
        },
      };
    },
    gatherRows(a: Shadowed, first, count) {
      base.gatherRows(a.main, first, count);
      base.gatherRows(a.shadow, first, count);
    },
    coprimality: (polynomials) => base.coprimality(polynomials.map((p) => p.map((pair) => pair[0]))),
    magnitude: (a) => base.magnitude(a[0]),
    norm: (a: Shadowed) => base.norm(a.main),
    tolerates: base.tolerates,
    scale(a: Shadowed, exponent) {
      base.scale(a.main, exponent);
      base.scale(a.shadow, exponent);
    },
    balance(M: Shadowed, n, E: Shadowed) {
      const scaling = base.balance(M.main, n, E.main);
      if (scaling) rescaleInPlace(M.shadow, n, E.shadow, scaling);
      unsettle?.(M.shadow);
      return scaling;
    },
  };
}
