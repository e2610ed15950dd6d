import type { ObjectModel } from "../../input/model.js";
import { formatJson } from "../../report/json.js";
import { formatModalCsv } from "../../report/modal-table.js";
import { formatModels } from "../../report/origin.js";
import { type Results, resultsOf, type Summary, summarize, tableOptions } from "../../report/summarize.js";
import { invariantZeros } from "../../report/summary.js";
import { labelled } from "../../report/text.js";
import { usageError } from "../failure.js";
import { type Flags, libraryOptions, REQUIREMENTS, type Requirement } from "../flags.js";
import { announce, complain, print, STATUS, type Status } from "../output.js";
import { withProgress } from "../progress.js";
import { readList, readModel, titleOf } from "../read.js";
import { checkTargets } from "../targets.js";
import { writeAtomically } from "../write.js";

const SUBJECTS = { stable: "the poles", "internally-stable": "the modes", "minimum-phase": "the zeros" } as const;

/** The table may have been found only for `--csv`. */
function textOf(answer: Results | Summary, flags: Flags): string {
  if ("sections" in answer) {
    const shown = answer.sections.filter(({ label }) => label !== "Table" || flags.table);
    return labelled(shown.map(({ label, lines }) => [label, lines])).join("\n");
  }
  const { analysis, table, ...extras } = answer;
  const asked = Object.values(extras).filter(Boolean);
  if (flags.table) return formatJson({ ...analysis, ...extras, table });
  return formatJson(asked.length === 1 ? asked[0] : { ...analysis, ...extras });
}

function csvOf({ table }: Results, model: ObjectModel, { discrete }: Flags): string {
  if (!table) throw usageError("A − λE is singular, so the system has no modes to list; leave out --csv");
  return formatModalCsv(table, { dt: tableOptions(model, discrete).dt });
}

async function plotOf({ analysis, invariant }: Results, title: string | undefined): Promise<string> {
  if (!analysis) throw usageError("A − λE is singular, so the system has no poles to plot; leave out --plot");
  const { plotPoleZero } = await import("../../report/plot/pole-zero.js");
  if (!invariant) return plotPoleZero(analysis, { title });
  const shown = { ...analysis, zeros: invariantZeros(invariant), infiniteZeros: invariant.iz };
  return plotPoleZero(shown, { title: `${title ?? "Poles"}, with invariant zeros` });
}

/** Says which requirements are not met. What is undecided is not. */
function judged({ analysis }: Results, requirements: readonly Requirement[] = []): Status {
  const unmet = requirements.flatMap((name) => {
    const verdict = analysis?.stability[REQUIREMENTS[name]];
    const cause = verdict ? `the verdict on ${SUBJECTS[name]} is "${verdict}"` : "the system has no transfer function";
    return verdict === "stable" ? [] : [`--require ${name} is not met: ${cause}`];
  });
  for (const line of unmet) complain(line);
  return unmet.length > 0 ? STATUS.disagreement : STATUS.done;
}

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  if (flags.list) {
    const models = await readList(paths, flags);
    print(flags.json ? formatJson(models) : formatModels(models));
    return STATUS.done;
  }
  const reading = await readModel(paths, flags);
  const { plot, csv } = flags;
  if (csv === "-" && flags.json)
    throw usageError("--csv - and --json would both go to standard output; name a file for --csv");
  checkTargets({ plot, csv });
  const { model } = reading;
  const { invariant, directions, modes, discrete, all } = flags;
  if (invariant && !("A" in model || "mass" in model))
    throw usageError("--invariant needs a system with A, B and C; this model has no states");
  const [table, stability] = [flags.table || csv !== undefined, flags.stability || flags.require ? true : undefined];
  const options = { ...libraryOptions(flags), invariant, directions, modes, table, stability, discrete, all };
  const answer = withProgress((onProgress) => (flags.json ? resultsOf : summarize)(model, { ...options, onProgress }));
  if (plot) await writeAtomically(plot, await plotOf(answer, titleOf(paths, flags)));
  if (csv) await writeAtomically(csv, csvOf(answer, model, flags));
  announce(reading, flags.json || csv === "-");
  if (csv !== "-") print(textOf(answer, flags));
  else for (const { message } of answer.analysis?.warnings ?? []) complain(`warning: ${message}`);
  return judged(answer, flags.require);
}
