import { reduceModel } from "../../api/reduce.js";
import { languageOf } from "../../input/options.js";
import { alarm, hiddenModes } from "../../report/modes.js";
import { regionOf } from "../../report/region.js";
import { modesBeyond } from "../../report/summarize.js";
import { formatModel } from "../../report/write/model.js";
import { type SavedFormat, savedModel } from "../../report/write/saved.js";
import { usageError } from "../failure.js";
import { type Flags, libraryOptions } from "../flags.js";
import { announce, complain, STATUS, type Status } from "../output.js";
import { withProgress } from "../progress.js";
import { inTimeDomain, readModel } from "../read.js";
import { checkTargets } from "../targets.js";
import { writeAtomically } from "../write.js";

/** That of the file to be written, or else of the one that was read. */
function targetLanguage(paths: readonly string[], { to, out, language }: Flags): Flags["to"] {
  const ofFile = (name = ""): Flags["to"] => (/\.json$/i.test(name) ? "json" : languageOf(name));
  return to ?? ofFile(out) ?? language ?? ofFile(paths[0]);
}

/** The binary format that the name of the file asks for, if any. */
function savedFormat({ out = "", to, as }: Flags): SavedFormat | undefined {
  if (/\.(?:npy|mtx|csv|gz|xlsx?)$/i.test(out))
    throw usageError("--out cannot write this format; end its name in .m, .py, .jl, .sce, .tex, .json, .mat or .npz");
  const format = /\.(mat|npz)$/i.exec(out)?.[1].toLowerCase() as SavedFormat | undefined;
  if (format && to) throw usageError(`a .${format} file is no script; leave out --to`);
  if (format && as === "fraction")
    throw usageError(`a .${format} file holds a system or entries; write a fraction as a script or as JSON`);
  return format;
}

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  const { as, side, out } = flags;
  if (side && as !== "fraction") throw usageError("--side belongs to --as fraction");
  const format = savedFormat(flags);
  const reading = await readModel(paths, flags);
  checkTargets({ out });
  const model = inTimeDomain(reading.model, flags);
  const [reduced, { modes: hidden, warning }] = withProgress((onProgress) => {
    const options = { ...libraryOptions(flags), onProgress };
    const result = reduceModel(model, { ...options, as, side });
    return [result, modesBeyond(model, "order" in result ? result.order : 0, options)] as const;
  });
  const content = format
    ? savedModel(reduced, format)
    : `${formatModel(reduced, { language: targetLanguage(paths, flags) })}\n`;
  announce(reading, true);
  const danger =
    hidden && alarm(hidden, regionOf(hidden.arithmetic, hiddenModes(hidden), { discrete: Boolean(reduced.dt) }));
  if (warning) complain(`warning: ${warning}`);
  if (danger) complain(`warning: ${danger}`);
  for (const { message } of reduced.warnings) complain(`warning: ${message}`);
  if (reduced.arithmetic === "guided" && !flags.arithmetic && !format)
    complain("the order is exact, but the numbers are floating point; --arithmetic exact gives fractions, more slowly");
  await writeAtomically(out ?? "-", content);
  return STATUS.done;
}
