import * as claims from "./api/claims.js";
import * as checks from "./api/cross-check.js";
import * as fields from "./api/own-field.js";
import * as sweeps from "./api/sweep.js";
import { withText } from "./input/with-text.js";
import * as numeric from "./numeric.js";
import * as summaries from "./report/summarize.js";
import * as listings from "./report/write/model.js";

export type { ComparedDecision, CrossCheck, Difference, Meant } from "./api/cross-check.js";
export type {
  FamilyAnalysis,
  FamilyEnd,
  FamilyException,
  FamilyFactor,
  FamilyInterval,
  FamilyOptions,
  FamilyStability,
} from "./api/family.js";
export { analyzeFamily } from "./api/family.js";
export type { JudgedRange } from "./api/meant.js";
export type { FieldOptions, FieldStructure } from "./api/own-field.js";
export type { Sweep, SweepCells, SweepOptions, SweepRow } from "./api/sweep.js";
export { exactField } from "./field/adapters/exact.js";
export type * from "./field/field.js";
export type { ReadOptions } from "./input/options.js";
export { parse } from "./input/parse.js";
export type { ListedModel } from "./input/publish.js";
export { listModels, type NamedFile, read, readFiles } from "./input/read.js";
export * from "./numeric.js";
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
export type { SummarizeOptions, Summary, SummarySection } from "./report/summarize.js";
export { summarizeVerification } from "./report/verification.js";
export type { ModelFormatOptions } from "./report/write/model.js";

// Here a model and its entries may be text. These names hide those of numeric.ts.
export const analyze = /* @__PURE__ */ withText(numeric.analyze);
export const directions = /* @__PURE__ */ withText(numeric.directions);
export const klf = /* @__PURE__ */ withText(numeric.klf);
export const ls2rm = /* @__PURE__ */ withText(numeric.ls2rm);
export const lsminreal = /* @__PURE__ */ withText(numeric.lsminreal);
export const modalTable = /* @__PURE__ */ withText(numeric.modalTable);
export const modes = /* @__PURE__ */ withText(numeric.modes);
export const peigvals = /* @__PURE__ */ withText(numeric.peigvals);
export const pkstruct = /* @__PURE__ */ withText(numeric.pkstruct);
export const pmeigvals = /* @__PURE__ */ withText(numeric.pmeigvals);
export const pmkstruct = /* @__PURE__ */ withText(numeric.pmkstruct);
export const pmpoles = /* @__PURE__ */ withText(numeric.pmpoles);
export const pmrank = /* @__PURE__ */ withText(numeric.pmrank);
export const pmzeros = /* @__PURE__ */ withText(numeric.pmzeros);
export const prank = /* @__PURE__ */ withText(numeric.prank);
export const pzeros = /* @__PURE__ */ withText(numeric.pzeros);
export const reduceModel = /* @__PURE__ */ withText(numeric.reduceModel);
export const rm2lps = /* @__PURE__ */ withText(numeric.rm2lps);
export const rm2ls = /* @__PURE__ */ withText(numeric.rm2ls);
export const rmeval = /* @__PURE__ */ withText(numeric.rmeval);
export const rmfraction = /* @__PURE__ */ withText(numeric.rmfraction);
export const rmkstruct = /* @__PURE__ */ withText(numeric.rmkstruct);
export const rmnull = /* @__PURE__ */ withText(numeric.rmnull);
export const rmpoles = /* @__PURE__ */ withText(numeric.rmpoles);
export const rmpoles1 = /* @__PURE__ */ withText(numeric.rmpoles1);
export const rmrank = /* @__PURE__ */ withText(numeric.rmrank);
export const rmzeros = /* @__PURE__ */ withText(numeric.rmzeros);
export const rmzeros1 = /* @__PURE__ */ withText(numeric.rmzeros1);
export const smithMcMillan = /* @__PURE__ */ withText(numeric.smithMcMillan);
export const spkstruct = /* @__PURE__ */ withText(numeric.spkstruct);
export const splitModel = /* @__PURE__ */ withText(numeric.splitModel);
export const sprank = /* @__PURE__ */ withText(numeric.sprank);
export const spzeros = /* @__PURE__ */ withText(numeric.spzeros);
export const verify = /* @__PURE__ */ withText(numeric.verify);

export const readRoots = /* @__PURE__ */ withText(claims.readRoots);
export const crossCheck = /* @__PURE__ */ withText(checks.crossCheck);
export const structureOver = /* @__PURE__ */ withText(fields.structureOver);
export const sweep = /* @__PURE__ */ withText(sweeps.sweep);
export const summarize = /* @__PURE__ */ withText(summaries.summarize);
export const formatModel = /* @__PURE__ */ withText(listings.formatModel);
