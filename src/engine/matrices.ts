// Results that are matrices or coefficients, in any arithmetic.
import type Fraction from "fraction.js";
import { Matrix } from "ml-matrix";
import type { Gaussian } from "../../exact/gaussian.js";
import type { Complex } from "../../float/complex.js";
import type { Dense } from "../../kernels/dense.js";
import { mainOf } from "../field/adapters/shadowed.js";
import { toRows } from "../field/blocks.js";
import type { Block } from "../field/field.js";
import type { Problem } from "../input/problem.js";
import { unlessTooSlow } from "./costs.js";
import type { FloatRun, Method } from "./doubles/pass.js";
import type { Claim } from "./doubles/reproduction.js";
import { type ExactTask, exactlyOver, type Image, type Lifted, overRationals, toGaussians } from "./exact/lift.js";
import { type Job, runFloat, runGuided } from "./policy.js";
import type { Run } from "./run.js";
import type { Settings } from "./settings.js";
import type { Arithmetic, Provenance, Warning } from "./types.js";

type Scalar = Fraction | Gaussian | number | Complex;

/** A matrix that has left its field. */
export interface Plain {
  readonly rows: number;
  readonly columns: number;
  readonly entries: Scalar[][];
}

/** Work whose result is a list of matrices, and a shape that the rank decisions determine. */
export interface MatrixTask<S> {
  compute(run: Run): {
    readonly shape: S;
    readonly blocks: readonly Block[];
    readonly claim?: Claim;
    /** A further check of a result in doubles, which has no say in which states are kept. */
    readonly doubts?: (run: FloatRun) => Warning[];
  };
  /** See `ExactTask`. Without it the result depends on the choice of pivots, and exact runs use plain rationals. */
  proofBits?(candidate: Lifted<S>): number;
  /** For work in doubles whose ranks are already settled. */
  readonly method?: Method;
}

export interface Matrices<S> {
  readonly shape: S;
  readonly matrices: Plain[];
  readonly provenance: Provenance;
  /** As the public functions return a matrix. */
  publish(matrix: Plain): unknown;
}

export function exactScalar(value: Gaussian, complex: boolean): Fraction | Gaussian {
  return complex ? { re: value.re.clone(), im: value.im.clone() } : value.re.clone();
}

function fromDense(a: Dense, complex: boolean): Plain {
  const entry = (i: number, j: number): Scalar =>
    complex ? { re: a.re(i, j) + 0, im: a.im(i, j) + 0 } : a.re(i, j) + 0;
  const entries = Array.from({ length: a.rows }, (_, i) => Array.from({ length: a.columns }, (_, j) => entry(i, j)));
  return { rows: a.rows, columns: a.columns, entries };
}

function exactMatrices<S>(problem: Problem, settings: Settings, task: MatrixTask<S>, complex: boolean): [S, Plain[]] {
  type Shape = { shape: S; sizes: [number, number][] };
  const exactTask: ExactTask<Shape> = {
    canonical: true,
    image(run): Image<Shape> {
      const { shape, blocks } = task.compute(run);
      const sizes = blocks.map((a): [number, number] => [a.rows, a.columns]);
      return { shape: { shape, sizes }, vectors: blocks.flatMap((a) => toRows(run.context.field, a)) };
    },
    proofBits: ({ shape, vectors }) => task.proofBits?.({ shape: shape.shape, vectors }) ?? Infinity,
  };
  const { shape, vectors } = (task.proofBits ? exactlyOver : overRationals)(problem, settings, exactTask);
  const all = vectors.map((vector) => toGaussians(vector).map((value) => exactScalar(value, complex)));
  return [shape.shape, shape.sizes.map(([rows, columns]) => ({ rows, columns, entries: all.splice(0, rows) }))];
}

export function computeMatrices<S>(
  arithmetic: Arithmetic,
  problem: Problem,
  settings: Settings,
  task: MatrixTask<S>,
): Matrices<S> {
  const complex = problem.complex || settings.complex;
  settings.progress("reduction", 0);
  const exact = arithmetic === "exact" && unlessTooSlow(() => exactMatrices(problem, settings, task, complex));
  if (exact)
    return {
      shape: exact[0],
      matrices: exact[1],
      provenance: { arithmetic, warnings: [] },
      publish: ({ entries }) => entries,
    };
  const job: Job<ReturnType<MatrixTask<S>["compute"]>, [S, Plain[]]> = {
    reduce: task.compute,
    summary: ({ shape, blocks }) => [shape, blocks.map((a) => [a.rows, a.columns])],
    claim: ({ claim }) => claim,
    finish({ shape, blocks, doubts }, run, { warnings, doubts: ofReduction }) {
      warnings.push(...ofReduction, ...(doubts?.(run) ?? []));
      if (blocks.some((a) => !Number.isFinite(run.context.field.norm(a)))) {
        warnings.push({
          code: "out-of-range",
          message:
            'Some numbers of the result are too large for floating point; scale the model, or use "exact" arithmetic.',
        });
      }
      return [shape, blocks.map((a) => fromDense(mainOf(a), complex))];
    },
  };
  const { answer, provenance } =
    arithmetic === "float" ? runFloat(problem, settings, job, task.method) : runGuided(problem, settings, job);
  const publish = ({ rows, columns, entries }: Plain): unknown =>
    complex ? entries : rows * columns === 0 ? new Matrix(rows, columns) : new Matrix(entries as number[][]);
  return { shape: answer[0], matrices: answer[1], provenance, publish };
}
