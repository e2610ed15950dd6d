import { exactFits, QUICK_SECONDS } from "../engine/costs.js";
import { brief } from "../engine/doubles/doubts.js";
import { clearDenominators, heightOf, minorHeight } from "../engine/exact/heights.js";
import { degreeBound } from "../engine/load/facts.js";
import { computeMatrices, type MatrixTask } from "../engine/matrices.js";
import { choose } from "../engine/policy.js";
import { announce } from "../engine/provenance.js";
import type { Run } from "../engine/run.js";
import { McMillanError } from "../errors.js";
import { scaleRows } from "../field/blocks.js";
import type { Block } from "../field/field.js";
import { isComplex, widen } from "../input/algebra/coefficient.js";
import type { Model, PolynomialMatrix, Scalar } from "../input/model.js";
import { toCoefficient } from "../input/normalize.js";
import type { Coefficient } from "../input/problem.js";
import { generalPencil } from "../pencil/pencil.js";
import { evaluateModel, evaluatePencil, type Value } from "../realization/evaluate.js";
import { realizeInPlace } from "../realization/realize.js";
import { unscaledMatrices } from "../realization/unscale.js";
import { callOnModel, isOptions } from "./call.js";
import type { MatrixOf } from "./matrices.js";
import type { Options } from "./types.js";

/** Past this growth, half the digits of a value are gone. */
const NEAR_POLE = 1e8;

/** Null at a pole. */
function valueAt(run: Run, point: Coefficient): Value | null {
  const { context, source } = run;
  const { field } = context;
  const model = run.model();
  const scaling = model.kind === "entries" ? model.scaling : null;
  const direct = evaluateModel(field, model, source.scalar(point, -(scaling?.frequency ?? 0)));
  // An unlucky prime sees a pole where there is none, and must rank below the others.
  const question = { phase: "value", step: "value at a point", index: 0, rows: 1, columns: 1, norm: 0 } as const;
  const noted = (value: Value | null): Value | null => {
    if (context.canonical) context.decisions.decide(question, { rank: value ? 1 : 0 });
    return value;
  };
  if (direct && scaling) {
    scaleRows(field, direct.matrix, scaling.rows, -1);
    scaleRows(field, direct.matrix.transpose(), scaling.columns, -1);
  }
  if (noted(direct)) return direct;
  // The model as written divides by zero here, but the factor may cancel.
  const realization = realizeInPlace(context, run.model(), "pencil");
  const { M, N } = unscaledMatrices(field, realization);
  return noted(evaluatePencil(field, generalPencil(M, N), realization.order, source.scalar(point, 0)));
}

/** R at a point. A complex point gives complex values. Warnings go to `onWarning`. */
export function rmeval<const O extends Options = Options>(
  ...args:
    | [model: Model, point: Scalar, options?: O]
    | [N: PolynomialMatrix, D: PolynomialMatrix | null, point: Scalar, options?: O]
): MatrixOf<O> {
  const at = args.length > 3 || (args[2] !== undefined && !isOptions(args[2])) ? 2 : 1;
  return callOnModel("rmeval", args.toSpliced(at, 1), (given, settings) => {
    const point = toCoefficient(args[at], "point");
    const problem = { ...given, complex: given.complex || isComplex(point) };
    const isSystem = problem.kind === "system";
    let growth = 0;
    const compute = (run: Run): { shape: null; blocks: Block[] } => {
      const value = valueAt(run, point);
      growth = Math.max(growth, value?.growth ?? 0);
      return { shape: null, blocks: value ? [value.matrix] : [] };
    };
    // The value is a ratio of two factors of minors at the point, and its cross product with the candidate is bounded.
    const proofBits: MatrixTask<null>["proofBits"] = ({ vectors }) => {
      const atPoint = degreeBound(problem) * (1 + heightOf(clearDenominators([widen(point)], true)));
      return 2 * (minorHeight(problem) + atPoint) + Math.max(0, ...vectors.map(heightOf)) + 2;
    };
    // A value needs no rank, so "guided" has nothing to guide, and no prime needs to check "float".
    const arithmetic =
      choose(problem, settings, () => !isSystem || exactFits(problem, QUICK_SECONDS, 2)) === "exact"
        ? "exact"
        : "float";
    const task = isSystem ? { compute, proofBits } : { compute };
    const { matrices, provenance, publish } = computeMatrices(
      arithmetic,
      { ...problem, rounded: true },
      { ...settings, arithmetic },
      task,
    );
    if (matrices.length === 0) throw new McMillanError("pole", "R has a pole at this point", { entry: "point" });
    if (growth > NEAR_POLE) {
      provenance.warnings.push({
        code: "inaccurate-values",
        message: `The point is so near a pole that rounding errors may grow by ${brief(growth)}; use "exact" arithmetic.`,
      });
    }
    announce(settings, provenance);
    return publish(matrices[0]) as MatrixOf<O>;
  });
}
