import { Dense } from "../kernels/dense.js";
import { Lu } from "../kernels/lu.js";
import { scoped } from "../kernels/runtime.js";
import { norm } from "./scale.js";

const PROBES = 4;

/** Uniform in (0, 1), and the same sequence on every run (Park and Miller). */
export function uniformSequence(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export interface Inverse {
  readonly lu: Lu;
  /** An estimate of ‖A⁻¹‖ in the Frobenius norm, which is at least 1/σ_min. */
  readonly inverseNorm: number;
  /** ‖A‖·‖A⁻¹‖/n: by how much solving with A typically magnifies backward errors. 1 for a unitary A. */
  readonly growth: number;
}

/** Factors a square matrix and probes its inverse with random vectors. Null if it is singular outright. */
export function invert(a: Dense): Inverse | null {
  const n = a.rows;
  const lu = new Lu(a);
  if (lu.rank < n) return null;
  const inverseNorm = scoped(() => {
    const probes = Dense.zeros(a.complex, n, PROBES);
    const uniform = uniformSequence(20061);
    for (let j = 0; j < PROBES; j++) for (let i = 0; i < n; i++) probes.set(i, j, uniform() - 0.5);
    const before = norm(probes);
    lu.solve(probes);
    return (Math.sqrt(n) * norm(probes)) / before;
  });
  return Number.isFinite(inverseNorm) ? { lu, inverseNorm, growth: (norm(a) * inverseNorm) / n } : null;
}

/**
 * Whether a shortcut that magnifies backward errors by `growth` is allowed at order n. It must stay within
 * 10n·ε, the size of the bound on the unitary method it replaces; small problems, which gain little, get less.
 */
export function tolerates(growth: number, n: number): boolean {
  return growth <= 2 + Math.min((n * n) / 8, 10 * n);
}
