import { formatJson } from "../../report/json.js";
import { formatModels } from "../../report/origin.js";
import { type Results, resultsOf, type Summary, summarize } from "../../report/summarize.js";
import { invariantZeros } from "../../report/summary.js";
import { labelled } from "../../report/text.js";
import { usageError } from "../failure.js";
import { type Flags, libraryOptions } from "../flags.js";
import { announce, print, STATUS, type Status } from "../output.js";
import { withProgress } from "../progress.js";
import { readList, readModel, titleOf } from "../read.js";
import { checkTargets } from "../targets.js";
import { writeAtomically } from "../write.js";

function textOf(answer: Results | Summary): string {
  if ("sections" in answer) return labelled(answer.sections.map(({ label, lines }) => [label, lines])).join("\n");
  const { analysis, ...extras } = answer;
  const asked = Object.values(extras).filter(Boolean);
  return formatJson(asked.length === 1 ? asked[0] : { ...analysis, ...extras });
}

async function plotOf({ analysis, invariant }: Results, title: string | undefined): Promise<string> {
  if (!analysis) throw usageError("A − λE is singular, so the system has no poles to plot; leave out --plot");
  const { plotPoleZero } = await import("../../report/plot/pole-zero.js");
  if (!invariant) return plotPoleZero(analysis, { title });
  const shown = { ...analysis, zeros: invariantZeros(invariant), infiniteZeros: invariant.iz };
  return plotPoleZero(shown, { title: `${title ?? "Poles"}, with invariant zeros` });
}

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  if (flags.list) {
    const models = await readList(paths, flags);
    print(flags.json ? formatJson(models) : formatModels(models));
    return STATUS.done;
  }
  const reading = await readModel(paths, flags);
  checkTargets({ plot: flags.plot });
  const { model } = reading;
  const { invariant, directions, modes, discrete, all } = flags;
  if (invariant && !("A" in model))
    throw usageError("--invariant needs a system with A, B and C; this model has no states");
  const options = { ...libraryOptions(flags), invariant, directions, modes, discrete, all };
  const answer = withProgress((onProgress) => (flags.json ? resultsOf : summarize)(model, { ...options, onProgress }));
  if (flags.plot) await writeAtomically(flags.plot, await plotOf(answer, titleOf(paths, flags)));
  announce(reading, flags.json);
  print(textOf(answer));
  return STATUS.done;
}
