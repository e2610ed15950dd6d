import { smithMcMillan } from "../../api/smith-mcmillan.js";
import { toProblem } from "../../input/normalize.js";
import { formatForm } from "../../report/form.js";
import { formatJson } from "../../report/json.js";
import { channelOptions, type Flags } from "../flags.js";
import { announce, complain, print, STATUS, type Status } from "../output.js";
import { withProgress } from "../progress.js";
import { readModel } from "../read.js";

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  const reading = await readModel(paths, flags);
  const { model } = reading;
  const { rounded, discrete } = toProblem(model);
  if (rounded) {
    complain("warning: the data looks rounded but is taken as exact, so factors that nearly cancel will stay");
  }
  const form = withProgress((onProgress) =>
    smithMcMillan(model, { ...channelOptions(flags), transforms: flags.transforms, onProgress }),
  );
  announce(reading, true);
  const variable = flags.variable ?? ((flags.discrete ?? discrete) ? "z" : "s");
  print(flags.json ? formatJson(form) : formatForm(form, { latex: flags.latex, variable }));
  return STATUS.done;
}
