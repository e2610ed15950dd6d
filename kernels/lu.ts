import { clone, type Dense, swapRows } from "./dense.js";
import { allocate, kernels } from "./runtime.js";

/** P·A = L·U by elimination with row pivoting, in (2/3)n³ flops. Under a modulus, `rank` is exact. */
export class Lu {
  readonly factors: Dense;
  readonly rank: number;
  private readonly pivots: number;

  constructor(a: Dense) {
    this.factors = clone(a);
    this.pivots = allocate(4 * a.rows);
    this.rank = kernels.factorLu(a.complex, a.rows, a.columns, this.factors.address, this.factors.across, this.pivots);
  }

  permute(x: Dense): void {
    swapRows(x, this.pivots, this.rank);
  }

  /** Divides the first `rank` rows of X by the leading square of L or of U. */
  solveTriangle(x: Dense, triangle: "lower" | "upper"): void {
    const { address, across } = this.factors;
    const upper = triangle === "upper" ? 1 : 0;
    kernels.solveTriangle(x.complex, upper, this.rank, address, across, x.columns, x.address, x.down, x.across);
  }

  /** X ← A⁻¹X, for a square A of full rank. */
  solve(x: Dense): void {
    this.permute(x);
    this.solveTriangle(x, "lower");
    this.solveTriangle(x, "upper");
  }
}
