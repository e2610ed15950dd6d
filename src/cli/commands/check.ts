import { crossCheck } from "../../api/cross-check.js";
import { formatCrossCheck } from "../../report/check.js";
import { formatJson } from "../../report/json.js";
import { formatMeant } from "../../report/meant.js";
import { plotCrossCheck } from "../../report/plot/cross-check.js";
import { expectationOf, type Flags, libraryOptions } from "../flags.js";
import { announce, print, STATUS, type Status } from "../output.js";
import { withProgress } from "../progress.js";
import { readModel, titleOf } from "../read.js";
import { checkTargets } from "../targets.js";
import { writeAtomically } from "../write.js";

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  const reading = await readModel(paths, flags);
  checkTargets({ plot: flags.plot });
  const { model } = reading;
  const check = withProgress((onProgress) =>
    crossCheck(model, { ...libraryOptions(flags), expect: expectationOf(flags), onProgress }),
  );
  if (flags.plot) await writeAtomically(flags.plot, plotCrossCheck(check, { title: titleOf(paths, flags) }));
  announce(reading, flags.json);
  const { meant } = check;
  print(
    flags.json
      ? formatJson(check)
      : meant
        ? formatMeant(check, meant)
        : formatCrossCheck(check, { discrete: check.exact.discrete, ...flags }),
  );
  return (meant ?? check).agree ? STATUS.done : STATUS.disagreement;
}
