import { existsSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { type Sweep, type SweepOptions, sweep } from "../../api/sweep.js";
import type { Expectation } from "../../api/types.js";
import { formatJson } from "../../report/json.js";
import { plotSweep } from "../../report/plot/sweep.js";
import { formatSweep } from "../../report/sweep.js";
import { fileError, usageError } from "../failure.js";
import { channelOptions, expectationOf, type Flags } from "../flags.js";
import { complain, print, STATUS, type Status, writeError } from "../output.js";
import { withProgress } from "../progress.js";
import { readBytes } from "../read.js";
import {
  type Baseline,
  baselineText,
  expectationIn,
  isBaseline,
  parseBaseline,
  toBaseline,
} from "../sweep/baseline.js";
import { compare, formatComparison } from "../sweep/comparison.js";
import { type Loaded, loadModels } from "../sweep/models.js";
import { findSources } from "../sweep/sources.js";
import { checkTargets, checkWritable, located } from "../targets.js";
import { writeAtomically } from "../write.js";

/** In `sweep --save *.m` the first model would be the target. */
async function checkSaveTarget(path: string): Promise<void> {
  if (path === "-") throw usageError("--save needs a file, since the table goes to standard output");
  checkWritable(path);
  const bytes = existsSync(path) ? await readBytes(path) : new Uint8Array();
  if (bytes.length > 0 && !isBaseline(bytes)) {
    throw fileError(
      path,
      "this file is not a baseline, so --save will not replace it; choose another name, or delete it",
    );
  }
}

/** A comparison is fair only under the baseline's own settings. */
function settingsOf({ rtols, balance }: Flags, baseline: Baseline | undefined): SweepOptions & { balance: boolean } {
  if (!baseline) return { rtols, balance: balance ?? true };
  if (rtols && String([...new Set(rtols)].sort((a, b) => a - b)) !== String(baseline.rtols)) {
    throw usageError(
      "--rtols differs from the baseline's tolerances; leave it out, or write a new baseline with --save",
    );
  }
  if (balance !== undefined && balance !== baseline.balance) {
    throw usageError(`the baseline was made with${baseline.balance ? "" : "out"} balancing; leave out the flag for it`);
  }
  return { rtols: baseline.rtols, balance: baseline.balance };
}

async function loadAll(paths: readonly string[], { save, baseline, plot }: Flags): Promise<Loaded[]> {
  const ours = [save, baseline, plot].filter((path) => path !== undefined);
  const loaded: Loaded[][] = [];
  for (const source of findSources(paths, ours)) loaded.push(await loadModels(source));
  const models = loaded.flat();
  if (models.length === 0) throw usageError("no model was found; name files, or a folder that holds some");
  return models;
}

/** What a model is judged by. A flag goes before the model's own word, and neither may overrule a baseline. */
function expectationFor(
  name: string,
  own: Expectation | undefined,
  flags: Flags,
  baseline?: Baseline,
): Expectation | undefined {
  const [given, recorded] = [expectationOf(flags) ?? own, baseline && expectationIn(baseline, name)];
  if (given && recorded && !isDeepStrictEqual(given, recorded)) {
    const how = recorded === "as-written" ? "with its exact structure" : `with ${JSON.stringify(recorded)}`;
    throw usageError(`the baseline compares ${name} ${how}; state nothing else, or write a new baseline with --save`);
  }
  return given ?? recorded;
}

/** Files that could not be read keep their places among the rows. */
function sweepAll(loaded: readonly Loaded[], settings: SweepOptions, flags: Flags, baseline?: Baseline): Sweep {
  const readable = loaded.filter((item) => "model" in item);
  const models = readable.map(({ model }) => model);
  const expect = readable.map((item) => expectationFor(item.name, item.expect, flags, baseline));
  const result = withProgress((onProgress) =>
    sweep(models, { ...settings, ...channelOptions(flags), expect, onProgress }),
  );
  let next = 0;
  return {
    ...result,
    models: loaded.map((item) => ("model" in item ? { ...result.models[next++], name: item.name } : item)),
  };
}

/** Names every model that failed, and says whether one did that the baseline does not expect to. */
function reportErrors({ models }: Sweep, baseline: Baseline | undefined): boolean {
  const expected = new Set(baseline?.models.filter((row) => "error" in row).map(({ name }) => name));
  const failed = models.filter((row) => "error" in row);
  for (const { name, error } of failed)
    complain(error.message.includes(name) ? error.message : `${name}: ${error.message}`);
  return failed.some(({ name }) => !expected.has(name));
}

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  const { save, baseline: reference } = flags;
  const baseline = reference === undefined ? undefined : parseBaseline(await readBytes(reference), reference);
  if (save !== undefined) await checkSaveTarget(save);
  const settings = settingsOf(flags, baseline);
  const loaded = await loadAll(paths, flags);
  checkTargets({ save, plot: flags.plot });
  const result = sweepAll(loaded, settings, flags, baseline);
  const current = toBaseline(result, settings.balance);
  const comparison = baseline && compare(baseline, current);

  print(flags.json ? formatJson(result) : formatSweep(result));
  if (comparison && flags.json) writeError(`${formatComparison(comparison)}\n`);
  else if (comparison) print(`\n${formatComparison(comparison)}`);
  const hasBadInput = reportErrors(result, baseline);
  if (flags.plot) await writeAtomically(flags.plot, plotSweep(result));
  if (comparison?.compared === 0) throw usageError("none of the baseline's models was found, so nothing was compared");

  const status = comparison?.worse.length ? STATUS.disagreement : hasBadInput ? STATUS.badInput : STATUS.done;
  if (save === undefined) return status;
  // Saving a failed run over the baseline that it failed would let the next run pass.
  const wouldHide = status !== STATUS.done && reference !== undefined && located(save) === located(reference);
  if (wouldHide) complain(`${save} is unchanged; to accept this result, use --save without --baseline`);
  else if (current.models.every((row) => "error" in row)) complain(`${save} was not written, as no model was analysed`);
  else await writeAtomically(save, baselineText(current));
  return status;
}
