import { rationalsFit } from "../engine/costs.js";
import { brief } from "../engine/doubles/doubts.js";
import { withoutSmallCoefficients } from "../engine/doubles/tolerance.js";
import { find } from "../engine/findings.js";
import { computeMatrices, type MatrixTask } from "../engine/matrices.js";
import { choose } from "../engine/policy.js";
import { announce } from "../engine/provenance.js";
import { clone, product } from "../field/blocks.js";
import { exactly } from "../field/decisions.js";
import { type BlockSizes, kroneckerLikeForm } from "../pencil/form.js";
import type { MatrixOf } from "./matrices.js";
import { callOnPencil, type PencilArguments, withDivisors } from "./operands.js";
import { infoOf } from "./results.js";
import type { KRInfo, Options, Provenance } from "./types.js";

/** M − λN = Q·(M₀ − λN₀)·Z, block upper triangular. Q and Z are unitary in floating point, and invertible when exact. */
export interface KroneckerLikeForm<M> extends Provenance {
  readonly M: M;
  readonly N: M;
  readonly Q: M;
  readonly Z: M;
  /** The sizes of the diagonal blocks, in their order: right, infinite, finite, left. */
  readonly blocks: BlockSizes;
  readonly info: KRInfo;
}

/** What the form may differ by from the transformed pencil, relative to its norm, unless a tolerance allows more. */
const ALLOWED_RESIDUAL = 1e-10;

/** The Kronecker-like form of M − λN. Balancing only helps to find its structure, since Q and Z stay unitary. */
export function klf<const O extends Options = Options>(...args: PencilArguments<O>): KroneckerLikeForm<MatrixOf<O>> {
  return callOnPencil("klf", args, (given, settings) => {
    const arithmetic = choose(given, settings, () => rationalsFit(given));
    const { counts, provenance } = find(
      given,
      { ...settings, arithmetic },
      { realization: "given", zeros: true, poles: false, detail: "counts" },
    );
    let residual = 0;
    const task: MatrixTask<BlockSizes> = {
      method: { rule: exactly, search: { by: "exact", within: () => 0 } },
      compute({ context, model }) {
        const { field } = context;
        const loaded = model();
        if (loaded.kind === "entries") throw new TypeError("internal error: a pencil was expected");
        const { M: first, E: second } = loaded.pencil;
        const form = kroneckerLikeForm(context, first, second, counts.zeros);
        for (const [before, after] of [
          [first, form.M],
          [second, form.N],
        ]) {
          if (field.norm(before) === 0) continue;
          const difference = clone(field, after);
          field.addProduct(difference, product(field, form.Q, before), form.Z, -1);
          residual = Math.max(residual, field.norm(difference) / field.norm(before));
        }
        return { shape: form.blocks, blocks: [form.M, form.N, form.Q, form.Z] };
      },
    };
    // Every rank is now dictated, so the second run needs neither a guide nor a check.
    const problem = withoutSmallCoefficients(given, settings.tolerance?.atol ?? 0);
    const dictated = { ...settings, tolerance: { atol: 0, rtol: 0 } };
    const { shape, matrices, publish } = computeMatrices(
      arithmetic === "exact" ? "exact" : "float",
      problem,
      dictated,
      task,
    );
    if (residual > Math.max(ALLOWED_RESIDUAL, 10 * (provenance.tolerance?.dropped ?? 0))) {
      const message = `Unitary transformations reach this structure only with a relative residual of ${brief(residual)}; use "exact" arithmetic.`;
      provenance.warnings.push({ code: "doubtful-replay", message });
    }
    const [reducedM, reducedN, Q, Z] = matrices.map(publish) as MatrixOf<O>[];
    return {
      M: reducedM,
      N: reducedN,
      Q,
      Z,
      blocks: shape,
      info: withDivisors(args, infoOf(counts)),
      ...announce(settings, provenance),
    };
  });
}
