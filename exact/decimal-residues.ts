import { heap, kernels } from "../kernels/runtime.js";
import { type Decimal, findDecimal } from "./decimal.js";
import type { Residues } from "./prime.js";
import { modulo } from "./prime-matrix.js";
import { TENS } from "./rational.js";

function fits(x: number, power: number): boolean {
  return Math.abs(x * power) < 1e15 && Math.round(x * power) / power === x;
}

/**
 * The residues of doubles, each read as its shortest decimal. A decimal of at most 15 digits that rounds to x
 * is that one, and neighbours mostly have as many places, so text is seldom needed.
 */
export class DecimalResidues {
  private readonly residues: Residues;
  private readonly powers = new Map<number, number>();
  private readonly decimal: Decimal = { top: 0, bottom: 0, exponent: 0, excess: 0 };
  private power = 1;
  private inverse = 1;

  constructor(residues: Residues) {
    this.residues = residues;
  }

  private powerOfTen(exponent: number): number {
    const { residues, powers } = this;
    const known = powers.get(exponent);
    if (known !== undefined) return known;
    const power = residues.power(exponent < 0 ? residues.div(1, 10) : 10, Math.abs(exponent));
    powers.set(exponent, power);
    return power;
  }

  /** Digit by digit, which spares a BigInt. */
  private ofText(text: string): number {
    const { residues } = this;
    const [mark, point] = [text.indexOf("e"), text.indexOf(".")];
    const end = mark < 0 ? text.length : mark;
    let digits = 0;
    for (let k = Number(text[0] === "-"); k < end; k++) {
      if (k !== point) digits = 10 * (digits < 1e14 ? digits : residues.reduce(digits)) + text.charCodeAt(k) - 48;
    }
    const exponent = (mark < 0 ? 0 : Number(text.slice(mark + 1))) - (point < 0 ? 0 : end - point - 1);
    return residues.mul(residues.reduce(text[0] === "-" ? -digits : digits), this.powerOfTen(exponent));
  }

  of(x: number): number {
    const { residues, decimal } = this;
    if (!fits(x, this.power)) {
      const isFound = findDecimal(Math.abs(x), decimal);
      const mayFit = !isFound || decimal.bottom % 100 === 0;
      const places = mayFit ? TENS.findIndex((power) => Math.abs(x * power) >= 1e15 || fits(x, power)) : -1;
      if (places < 0 || !fits(x, TENS[places])) {
        if (!isFound) return this.ofText(String(x));
        const digits = residues.reduce(residues.reduce(decimal.top) * 1e8 + decimal.bottom);
        return residues.mul(x < 0 ? -digits : digits, this.powerOfTen(decimal.exponent));
      }
      this.power = TENS[places];
      this.inverse = this.powerOfTen(-places);
    }
    return residues.mul(residues.reduce(Math.round(x * this.power)), this.inverse);
  }

  convertInPlace(address: number, count: number): void {
    modulo(this.residues.prime, () => {
      for (let k = 0; k < count; k++) {
        k += kernels.decimalResidues(count - k, address + 8 * k, this.power, this.inverse);
        if (k < count) heap.doubles[address / 8 + k] = this.of(heap.doubles[address / 8 + k]);
      }
    });
  }
}
