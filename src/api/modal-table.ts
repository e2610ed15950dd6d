import { analysisOf } from "../engine/analysis.js";
import { type ModalRow, modalTableOf, type Participation } from "../engine/modal-table.js";
import { announce } from "../engine/provenance.js";
import { keepingForms } from "../engine/settings.js";
import { callOnModel, type ModelArguments } from "./call.js";

export type { ModalRow, Participation };

/** Every mode with its frequency and damping, by rising natural frequency. Warnings go to `onWarning`. */
export function modalTable(...args: ModelArguments): ModalRow[] {
  return callOnModel("modalTable", args, (problem, given) => {
    const settings = keepingForms(given);
    const found = analysisOf(problem, settings, false);
    const rows = modalTableOf(problem, settings, found);
    announce(settings, found.provenance);
    return rows;
  });
}
