// mcmillan/numeric: the functions on arrays. Nothing that they import may read text or files.
export type { Gaussian } from "../exact/gaussian.js";
export { analyze } from "./api/analyze.js";
export { type Directed, type Directions, directions } from "./api/directions.js";
export { rmeval } from "./api/evaluation.js";
export { type CoprimeFraction, rmfraction } from "./api/fraction.js";
export { type KroneckerLikeForm, klf } from "./api/klf.js";
export type { MatrixOf, ScalarOf } from "./api/matrices.js";
export { type ModalRow, modalTable, type Participation } from "./api/modal-table.js";
export { type Modes, modes } from "./api/modes.js";
export { type NullSpaces, rmnull } from "./api/null-space.js";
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
export type * from "./api/types.js";
export { type Claim, type Comparison, type Verification, verify } from "./api/verify.js";
export { type ErrorCode, McMillanError, type Place } from "./errors.js";
export type { ConstantMatrix, Model, PolynomialMatrix, Scalar } from "./input/model.js";
