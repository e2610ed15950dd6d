import { clear, copy, Dense } from "../kernels/dense.js";
import { allocate, kernels, scoped } from "../kernels/runtime.js";
import { balanceMatrixInPlace } from "./balance.js";
import type { Complex } from "./complex.js";
import { NoConvergence } from "./errors.js";
import { invert, tolerates } from "./inverse.js";
import { Qr } from "./qr.js";
import { normalizeInPlace, scaleInPlace } from "./scale.js";

/** Columns or eigenvalues between two reports of progress. */
const STRIDE = 64;

/** The Hessenberg reduction goes by panels of this width until so few columns remain that products stop paying. */
const PANEL = 32;
const UNBLOCKED = 64;

type Progress = (share: number) => void;

/** A copy with the spare zero row and column that the sweeps may touch. */
function padded(a: Dense): Dense {
  const result = Dense.zeros(a.complex, a.rows + 1, a.rows + 1).block(0, a.rows, 0, a.rows);
  copy(a, result);
  return result;
}

function iterate(a: Dense, e: Dense | null, exponent: number, progress: Progress): Complex[] {
  const n = a.rows;
  const out = Dense.zeros(1, n, 1);
  for (let left = n; left > 0; ) {
    if (n > STRIDE) progress(1 - 0.6 * (left / n) ** 3);
    left = kernels.eigenvalues(
      a.complex,
      left,
      Math.max(left - STRIDE, 0),
      a.address,
      e?.address ?? 0,
      a.across,
      out.address,
    );
    if (left < 0) throw new NoConvergence("the eigenvalue iteration did not converge");
  }
  scaleInPlace(out, exponent);
  const values: Complex[] = [];
  for (let k = 0; k < n; k++) values.push({ re: out.re(k, 0) + 0, im: out.im(k, 0) + 0 });
  return values;
}

/** Hessenberg QR after balancing: about 10n³ flops. */
function byQrInPlace(a: Dense, exponent: number, progress: Progress): Complex[] {
  const n = a.rows;
  balanceMatrixInPlace(a);
  const total = exponent + normalizeInPlace(a);
  let from = 0;
  for (; n - from > UNBLOCKED; from += PANEL) {
    progress(0.4 * (1 - (1 - from / n) ** 3));
    scoped(() =>
      kernels.hessenbergPanel(a.complex, n, a.address, a.across, from, PANEL, allocate(4 * PANEL * n * a.down)),
    );
  }
  if (n > 2) kernels.hessenberg(a.complex, n, a.address, a.across, from, n - 2, allocate(64 * n));
  return iterate(a, null, total, progress);
}

/** QZ: about 30n³ flops, and backward stable however close to singular E is. */
function byQzInPlace(a: Dense, e: Dense, exponent: number, progress: Progress): Complex[] {
  const n = a.rows;
  const reflections = new Qr(e, false).reflections(n);
  reflections.apply(a);
  reflections.apply(e);
  for (let j = 0; j < n; j++) clear(e.block(j + 1, n, j, j + 1));
  for (let j = 0; j < n - 2; j++) {
    if (n > STRIDE) progress((0.4 * j) / n);
    kernels.clearColumn(a.complex, n, a.address, e.address, a.across, j);
  }
  return iterate(a, e, exponent, progress);
}

/**
 * The eigenvalues of 2^exponent·A − λE, unordered; a null E is the identity. E is taken to be invertible.
 * Real input gives exact conjugate pairs.
 */
export function eigenvalues(A: Dense, E: Dense | null, exponent = 0, progress: Progress = () => {}): Complex[] {
  if (A.rows === 0) return [];
  return scoped(() => {
    const a = padded(A);
    if (!E) return byQrInPlace(a, exponent, progress);
    const e = padded(E);
    const total = exponent + normalizeInPlace(a) - normalizeInPlace(e);
    const inverse = invert(e);
    if (!inverse || !tolerates(inverse.growth, a.rows)) return byQzInPlace(a, e, total, progress);
    inverse.lu.solve(a);
    return byQrInPlace(a, total, progress);
  });
}
