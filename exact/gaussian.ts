import type Fraction from "fraction.js";
import { fromDecimal, rationals } from "./rational.js";
import type { Scalars } from "./scalars.js";

/** re + i·im with rational parts. */
export interface Gaussian {
  readonly re: Fraction;
  readonly im: Fraction;
}

/** x + i·y for the shortest decimals of two doubles. Large complex models never need the fractions, so they wait. */
export class DecimalPair implements Gaussian {
  readonly x: number;
  readonly y: number;

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
  }

  get re(): Fraction {
    return fromDecimal(this.x);
  }

  get im(): Fraction {
    return fromDecimal(this.y);
  }
}

const { zero, one, add, sub, mul, div, isZero } = rationals;

export function gaussian(re: Fraction, im: Fraction = zero): Gaussian {
  return { re, im };
}

function product(a: Gaussian, b: Gaussian): Gaussian {
  return { re: sub(mul(a.re, b.re), mul(a.im, b.im)), im: add(mul(a.re, b.im), mul(a.im, b.re)) };
}

export const gaussians: Scalars<Gaussian> = {
  zero: gaussian(zero),
  one: gaussian(one),
  fromInteger: (value) => gaussian(rationals.fromInteger(value)),
  add: (a, b) => ({ re: add(a.re, b.re), im: add(a.im, b.im) }),
  sub: (a, b) => ({ re: sub(a.re, b.re), im: sub(a.im, b.im) }),
  mul: product,
  div(a, b) {
    if (isZero(b.im)) return { re: div(a.re, b.re), im: div(a.im, b.re) };
    const square = add(mul(b.re, b.re), mul(b.im, b.im));
    const top = product(a, { re: b.re, im: sub(zero, b.im) });
    return { re: div(top.re, square), im: div(top.im, square) };
  },
  isZero: (a) => isZero(a.re) && isZero(a.im),
};
