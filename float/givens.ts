import type { Dense } from "../kernels/dense.js";
import { kernels } from "../kernels/runtime.js";
import { hypot } from "./complex.js";

/** The unitary [c, s; −s̄, c], with c real, that takes (f, g) to (r, 0). */
export class Givens {
  declare private readonly c: number;
  declare private readonly re: number;
  declare private readonly im: number;

  constructor(fRe: number, fIm: number, gRe: number, gIm: number) {
    const first = fIm === 0 ? Math.abs(fRe) : hypot(fRe, fIm);
    const length = hypot(first, gIm === 0 ? gRe : hypot(gRe, gIm)) || 1;
    const phaseRe = first === 0 ? 1 : fRe / first;
    const phaseIm = first === 0 ? 0 : fIm / first;
    this.c = gRe === 0 && gIm === 0 ? 1 : first / length;
    this.re = (phaseRe * gRe + phaseIm * gIm) / length;
    this.im = (phaseIm * gRe - phaseRe * gIm) / length;
  }

  apply(x: Dense, keep: number, clear: number, from: number, to: number): void {
    kernels.rotate(x.complex, to - from, x.at(keep, from), x.at(clear, from), x.across, this.c, this.re, this.im);
  }
}
