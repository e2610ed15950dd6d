export type { Gaussian } from "../exact/gaussian.js";
export { analyze } from "./api/analyze.js";
export { readRoots } from "./api/claims.js";
export { type ComparedDecision, type CrossCheck, crossCheck, type Difference, type Meant } from "./api/cross-check.js";
export { type Directed, type Directions, directions } from "./api/directions.js";
export { rmeval } from "./api/evaluation.js";
export {
  analyzeFamily,
  type FamilyAnalysis,
  type FamilyEnd,
  type FamilyException,
  type FamilyFactor,
  type FamilyInterval,
  type FamilyOptions,
  type FamilyStability,
} from "./api/family.js";
export { type CoprimeFraction, rmfraction } from "./api/fraction.js";
export { type KroneckerLikeForm, klf } from "./api/klf.js";
export type { MatrixOf, ScalarOf } from "./api/matrices.js";
export type { JudgedRange } from "./api/meant.js";
export { type ModalRow, modalTable, type Participation } from "./api/modal-table.js";
export { type Modes, modes } from "./api/modes.js";
export { type NullSpaces, rmnull } from "./api/null-space.js";
export { type FieldOptions, type FieldStructure, structureOver } from "./api/own-field.js";
export { peigvals, pkstruct, prank, pzeros, spkstruct, sprank, spzeros } from "./api/pencils.js";
export {
  type PolynomialEigenvalues,
  type PolynomialStructure,
  pmeigvals,
  pmkstruct,
  pmpoles,
  pmrank,
  pmzeros,
} from "./api/polynomials.js";
export { rmkstruct, rmpoles, rmpoles1, rmrank, rmzeros, rmzeros1 } from "./api/rational-matrix.js";
export {
  type DescriptorRealization,
  type EntriesResult,
  ls2rm,
  lsminreal,
  type PencilRealization,
  rm2lps,
  rm2ls,
} from "./api/realizations.js";
export { type ReducedModel, reduceModel } from "./api/reduce.js";
export { type Factor, type InvariantFraction, type SmithMcMillanForm, smithMcMillan } from "./api/smith-mcmillan.js";
export { type SplitModel, splitModel } from "./api/split.js";
export { type Sweep, type SweepCells, type SweepOptions, type SweepRow, sweep } from "./api/sweep.js";
export type * from "./api/types.js";
export { type Claim, type Comparison, type Verification, verify } from "./api/verify.js";
export { type ErrorCode, McMillanError, type Place } from "./errors.js";
export { exactField } from "./field/adapters/exact.js";
export type * from "./field/field.js";
export type { ConstantMatrix, Model, PolynomialMatrix, Scalar } from "./input/model.js";
export type { ReadOptions } from "./input/options.js";
export { parse } from "./input/parse.js";
export type { ListedModel } from "./input/publish.js";
export { listModels, type NamedFile, read, readFiles } from "./input/read.js";
export { describeException, type ExceptionLine, formatExceptions } from "./report/exception.js";
export { formatStability } from "./report/family-stability.js";
export { type FormOptions, formatForm } from "./report/form.js";
export { formatJson } from "./report/json.js";
export { formatModalCsv, type ModalCsvOptions } from "./report/modal-table.js";
export { type CrossCheckPlotOptions, plotCrossCheck } from "./report/plot/cross-check.js";
export { type FamilyPlotOptions, plotFamily } from "./report/plot/family.js";
export { type PoleZeroOptions, plotPoleZero } from "./report/plot/pole-zero.js";
export type { PlotOptions } from "./report/plot/svg.js";
export { plotSweep } from "./report/plot/sweep.js";
export { summarizeRoot } from "./report/root.js";
export { type SummarizeOptions, type Summary, type SummarySection, summarize } from "./report/summarize.js";
export { summarizeVerification } from "./report/verification.js";
export { formatModel, type ModelFormatOptions } from "./report/write/model.js";
