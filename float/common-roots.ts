import { Dense } from "../kernels/dense.js";
import { scoped } from "../kernels/runtime.js";
import { type Complex, div, hypot, modulus } from "./complex.js";
import { eigenvalues } from "./eigenvalues.js";

/** A root this far below the largest is compared on that scale: rounding in the data may have moved it off zero. */
const NEAR_ZERO = 1e-8;

/** A nonzero polynomial with its roots, ready to be compared with others. */
export class RootedPolynomial {
  private readonly re: number[] = [];
  private readonly im: number[] = [];
  private readonly sizes: number[] = [];
  /** Per root: real part, imaginary part, modulus. */
  private readonly roots: number[] = [];
  private readonly largest: number = 0;

  constructor(coefficients: readonly Complex[], complex: 0 | 1) {
    let size = Number.MIN_VALUE;
    for (const c of coefficients) size = Math.max(size, modulus(c));
    for (const c of coefficients) {
      this.re.push(c.re / size);
      this.im.push(c.im / size);
      this.sizes.push(modulus(c) / size);
    }
    for (const root of companionRoots(coefficients, complex)) {
      // A real polynomial is as small at a root's conjugate.
      if (complex || root.im >= 0) this.roots.push(root.re, root.im, modulus(root));
      this.largest = Math.max(this.largest, modulus(root));
    }
  }

  /**
   * The least relative change in the coefficients of one polynomial that gives it a root of the other.
   * Both ways are tried, since a multiple root is located badly but is easy to hit.
   */
  separation(other: RootedPolynomial): number {
    const floor = NEAR_ZERO * Math.max(this.largest, other.largest);
    return Math.sqrt(Math.min(this.squaredResidual(other.roots, floor), other.squaredResidual(this.roots, floor)));
  }

  private squaredResidual(points: readonly number[], floor: number): number {
    const { re, im, sizes } = this;
    const last = re.length - 1;
    let least = 1;
    for (let p = 0; p < points.length; p += 3) {
      // Outside the unit circle the reversed polynomial at 1/z cannot overflow.
      const size = Math.max(points[p + 2], floor);
      const outside = points[p + 2] > 1;
      const shrink = outside ? 1 / points[p + 2] : 1;
      const x = points[p] * shrink * shrink;
      const y = (outside ? -points[p + 1] : points[p + 1]) * shrink * shrink;
      const radius = outside ? shrink : Math.min(size, 1);
      let sumRe = 0;
      let sumIm = 0;
      let bound = 0;
      for (let s = 0; s <= last; s++) {
        const k = outside ? s : last - s;
        const nextRe = sumRe * x - sumIm * y + re[k];
        sumIm = sumRe * y + sumIm * x + im[k];
        sumRe = nextRe;
        bound = bound * radius + sizes[k];
      }
      const ratio =
        bound > 1e-140
          ? (sumRe * sumRe + sumIm * sumIm) / (bound * bound)
          : bound && (hypot(sumRe, sumIm) / bound) ** 2;
      if (ratio < least) least = ratio;
    }
    return least;
  }
}

/** The finite eigenvalues of the companion matrix. Roots at zero come out exactly. */
function companionRoots(coefficients: readonly Complex[], complex: 0 | 1): Complex[] {
  const first = coefficients.findIndex((c) => modulus(c) > 0);
  if (first < 0) return [];
  let last = coefficients.length - 1;
  const overflows = (c: Complex): boolean => !(modulus(c) / modulus(coefficients[last]) < 1e300);
  while (last > first && coefficients.some(overflows)) last--;
  const n = last - first;
  const roots = scoped(() => {
    const companion = Dense.zeros(complex, n, n);
    for (let k = 0; k < n; k++) {
      const { re, im } = div(coefficients[last - 1 - k], coefficients[last]);
      companion.set(0, k, -re, -im);
      if (k > 0) companion.set(k, k - 1, 1);
    }
    return eigenvalues(companion, null);
  });
  return first > 0 ? [...roots, { re: 0, im: 0 }] : roots;
}
