import { rationalsFit } from "../engine/costs.js";
import { atInfinity, sum } from "../engine/counts.js";
import { entriesOf } from "../engine/entries.js";
import { heightOf, minorHeight } from "../engine/exact/heights.js";
import { guide } from "../engine/exact/modular.js";
import { computeMatrices, type MatrixTask } from "../engine/matrices.js";
import { choose } from "../engine/policy.js";
import { announce } from "../engine/provenance.js";
import type { Run } from "../engine/run.js";
import type { Settings } from "../engine/settings.js";
import type { Block } from "../field/field.js";
import type { Problem } from "../input/problem.js";
import { leadingMatrix, orderOf, systemBlocks } from "../pencil/pencil.js";
import type { Realization, RealizationKind } from "../realization/realize.js";
import { reduceInPlace } from "../realization/structure.js";
import { unscaledMatrices } from "../realization/unscale.js";
import { callOnModel, type ModelArguments } from "./call.js";
import { type Kept, keptOf } from "./labels.js";
import type { MatrixOf, ScalarOf } from "./matrices.js";
import { callOnSystem, type SystemArguments } from "./operands.js";
import type { Options, Provenance } from "./types.js";

/** R = C·(λE − A)⁻¹·B + D. */
export interface DescriptorRealization<M> extends Provenance, Kept {
  readonly A: M;
  readonly E: M;
  readonly B: M;
  readonly C: M;
  readonly D: M;
  /** The number of states. */
  readonly order: number;
  /** Only where the system came back as it was given. */
  readonly stateNames?: readonly string[];
}

/** R = (C − λG)·(λE − A)⁻¹·(B − λF) + D − λH. */
export interface PencilRealization<M> extends DescriptorRealization<M> {
  readonly F: M;
  readonly G: M;
  readonly H: M;
}

/** R = N ./ D with ascending coefficients, each entry in lowest terms with a monic denominator. */
export interface EntriesResult<S> extends Provenance, Kept {
  readonly N: S[][][];
  readonly D: S[][][];
}

/** Whether the model is a system with a singular E. Its split depends on pivots, so primes do not agree on it. */
function needsSplit(problem: Problem, settings: Settings): boolean {
  if (problem.kind !== "system" || !problem.E) return false;
  const isSingular = (run: Run): boolean => {
    const model = run.model();
    return model.kind !== "entries" && run.context.field.factor(model.pencil.E) === null;
  };
  return guide(problem, settings, isSingular).value;
}

function quarters(X: Block, n: number): Block[] {
  return [X.block(0, n, 0, n), X.block(0, n, n, X.columns), X.block(n, X.rows, 0, n), X.block(n, X.rows, n, X.columns)];
}

interface Outcome {
  readonly order: number;
  readonly isGiven: boolean;
}

/** With `keepGiven`, a system that has no state to lose comes back as it is. */
export function realizationOf(
  problem: Problem,
  settings: Settings,
  kind: RealizationKind,
  keepGiven: boolean,
): DescriptorRealization<unknown> {
  const names = kind === "pencil" ? "ABCDEFGH" : "ABCDE";
  const compute: MatrixTask<Outcome>["compute"] = ({ context, model }) => {
    const { field } = context;
    const { counts, ...reduction } = reduceInPlace(context, model(), {
      realization: kind,
      zeros: false,
      poles: keepGiven,
    });
    const realization = reduction.realization as Realization;
    const { order } = realization;
    const claim = { realization, delivered: true };
    const nothingCancels = counts.dynamicStates === counts.finitePoles + sum(atInfinity(counts.poleDivisors));
    const given = keepGiven && nothingCancels ? model() : null;
    if (given?.kind === "system" && orderOf(given.pencil) <= order) {
      const { A, B, C, D } = systemBlocks(given.pencil);
      return {
        shape: { order: A.rows, isGiven: true },
        blocks: [A, B, C, D, leadingMatrix(field, given.pencil)],
        claim,
      };
    }
    const { M, N } = unscaledMatrices(field, realization);
    return {
      shape: { order, isGiven: false },
      blocks: [...quarters(M, order), ...quarters(N, order)].slice(0, names.length),
      claim,
    };
  };
  let split: boolean | undefined;
  const liftable = (): boolean => {
    split ??= needsSplit(problem, settings);
    return !split;
  };
  const arithmetic = choose(problem, settings, () => rationalsFit(problem) || liftable());
  // Two transfer functions that agree modulo more than their cross products can be are equal.
  const proofBits: MatrixTask<Outcome>["proofBits"] = ({ vectors }) =>
    2 * (minorHeight(problem) + sum(vectors.map((row) => heightOf(row) + 1))) + 2;
  const task = arithmetic === "exact" && liftable() ? { compute, proofBits } : { compute };
  const { shape, matrices, provenance, publish } = computeMatrices(arithmetic, problem, settings, task);
  const named = Object.fromEntries(matrices.map((matrix, k) => [names[k], publish(matrix)]));
  return {
    ...named,
    order: shape.order,
    ...keptOf(problem, shape.isGiven),
    ...announce(settings, provenance),
  } as DescriptorRealization<unknown>;
}

const descriptorKind = ({ leastOrder }: Settings): RealizationKind => (leastOrder ? "least" : "descriptor");

/** An irreducible descriptor realization. Without `leastOrder`, D is the constant term of R's polynomial part. */
export function rm2ls<const O extends Options = Options>(
  ...args: ModelArguments<O>
): DescriptorRealization<MatrixOf<O>> {
  return callOnModel("rm2ls", args, (problem, settings) =>
    realizationOf(problem, settings, descriptorKind(settings), false),
  ) as DescriptorRealization<MatrixOf<O>>;
}

/** A strongly minimal pencil realization. */
export function rm2lps<const O extends Options = Options>(...args: ModelArguments<O>): PencilRealization<MatrixOf<O>> {
  return callOnModel("rm2lps", args, (problem, settings) =>
    realizationOf(problem, settings, "pencil", false),
  ) as PencilRealization<MatrixOf<O>>;
}

/** An irreducible realization of a system's transfer function, and the number of states that it lost. */
export function lsminreal<const O extends Options = Options>(
  ...args: SystemArguments<O>
): DescriptorRealization<MatrixOf<O>> & { readonly removed: number } {
  return callOnSystem("lsminreal", args, (problem, settings) => {
    const minimal = realizationOf(problem, settings, descriptorKind(settings), true) as DescriptorRealization<
      MatrixOf<O>
    >;
    return { ...minimal, removed: (problem.kind === "system" ? problem.A.rows : 0) - minimal.order };
  });
}

export function lowestTerms(problem: Problem, settings: Settings): EntriesResult<unknown> {
  const { N, D, provenance } = entriesOf(choose(problem, settings), problem, settings);
  return { N, D, ...keptOf(problem), ...announce(settings, provenance) };
}

/** A system's transfer function, entry by entry. */
export function ls2rm<const O extends Options = Options>(...args: SystemArguments<O>): EntriesResult<ScalarOf<O>> {
  return callOnSystem("ls2rm", args, lowestTerms) as EntriesResult<ScalarOf<O>>;
}
