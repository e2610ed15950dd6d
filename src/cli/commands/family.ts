// The analysis with `--parameter`.
import { studyFamily } from "../../api/family.js";
import { formatFamily } from "../../report/family.js";
import { formatJson } from "../../report/json.js";
import { usageError } from "../failure.js";
import { channelOptions, type Flags, readingOptions } from "../flags.js";
import { announce, print, STATUS, type Status } from "../output.js";
import { withProgress } from "../progress.js";
import { inputOf, titleOf } from "../read.js";
import { checkTargets } from "../targets.js";
import { writeAtomically } from "../write.js";

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  const { parameter: parameters = [], range, plot } = flags;
  if (range && parameters.length === 0) throw usageError("--range needs the name of a parameter; add --parameter NAME");
  if (range && !plot) throw usageError("--range is the range of a plot; add --plot FILE.svg");
  if (plot && parameters.length > 1)
    throw usageError("--plot draws the paths for one parameter; give the others a value with --set");
  const open = await inputOf(paths, flags);
  checkTargets({ plot });
  const { analysis: family, reading } = withProgress((onProgress) =>
    studyFamily((options) => open(options, (content) => content.take(options.model)), {
      ...readingOptions(flags),
      ...channelOptions(flags),
      parameters,
      discrete: flags.discrete,
      onProgress,
    }),
  );
  if (plot) {
    const { plotFamily } = await import("../../report/plot/family.js");
    const title = titleOf(paths, flags);
    await writeAtomically(
      plot,
      withProgress((onProgress) => plotFamily(family, { range, title, onProgress })),
    );
  }
  announce(reading, flags.json);
  print(flags.json ? formatJson(family) : formatFamily(family));
  return STATUS.done;
}
