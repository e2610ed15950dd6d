import { heap, kernels } from "../kernels/runtime.js";
import type { Residues } from "./prime.js";
import { modulo } from "./prime-matrix.js";
import { fromDecimal, TENS } from "./rational.js";

/**
 * The residues of doubles, each read as its shortest decimal. A decimal of at most 15 digits that rounds to x
 * is that one, and neighbours mostly have as many places, so text is seldom needed.
 */
export class DecimalResidues {
  private readonly residues: Residues;
  private power = 1;
  private inverse = 1;

  constructor(residues: Residues) {
    this.residues = residues;
  }

  of(x: number): number {
    const { residues } = this;
    const fits = (power: number): boolean => Math.abs(x * power) < 1e15 && Math.round(x * power) / power === x;
    if (!fits(this.power)) {
      const places = TENS.findIndex(fits);
      if (places < 0) {
        const { s, n, d } = fromDecimal(x);
        return residues.div(residues.fromInteger(s * n), residues.fromInteger(d));
      }
      this.power = TENS[places];
      this.inverse = residues.div(1, residues.power(10, places));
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
