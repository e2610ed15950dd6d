import { analyze } from "../../api/analyze.js";
import { passedOn } from "../../api/honoured.js";
import type { Modes } from "../../api/modes.js";
import { type ReducedModel, reduceModel } from "../../api/reduce.js";
import { splitModel } from "../../api/split.js";
import type { Hidden, Options } from "../../api/types.js";
import type { ObjectModel } from "../../input/model.js";
import { languageOf } from "../../input/options.js";
import { alarm } from "../../report/modes.js";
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

/** The model, or the part of it that the flags ask for, without what cancels. */
function reducedOf(model: ObjectModel, options: Options, { part, boundary, as, side }: Flags): ReducedModel {
  if (!part) return reduceModel(model, { ...options, as, side });
  const system = { ...splitModel(model, { ...options, boundary })[part], name: model.name };
  if ((as ?? "system") === "system") return system;
  // Its channels are chosen already, and its numbers are computed ones.
  const converted = reduceModel(system, { as, side, arithmetic: "float", onProgress: options.onProgress });
  return { ...converted, warnings: [...system.warnings, ...converted.warnings] };
}

/** The modes that the reduced model lacks. Both parts of a split lack the same ones. */
function droppedBy(model: ObjectModel, order: number, options: Options): { hidden?: Hidden | Modes; warning?: string } {
  if (model.cancelled?.length) return { hidden: analyze(model, passedOn(options)).hidden };
  const { modes, warning } = modesBeyond(model, order, options);
  return { hidden: modes, warning };
}

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  const { as, side, out, part } = flags;
  if (side && as !== "fraction") throw usageError("--side belongs to --as fraction");
  if (flags.boundary !== undefined && !part) throw usageError("--boundary belongs to --part");
  const format = savedFormat(flags);
  const reading = await readModel(paths, flags);
  checkTargets({ out });
  const model = inTimeDomain(reading.model, flags);
  const [reduced, { hidden, warning }] = withProgress((onProgress) => {
    const options = { ...libraryOptions(flags), onProgress };
    const result = reducedOf(model, options, flags);
    return [result, droppedBy(model, "order" in result ? result.order : 0, options)] as const;
  });
  const content = format
    ? savedModel(reduced, format)
    : `${formatModel(reduced, { language: targetLanguage(paths, flags) })}\n`;
  announce(reading, true);
  const danger = hidden && alarm(hidden, regionOf({ discrete: Boolean(reduced.dt) }));
  if (warning) complain(`warning: ${warning}`);
  if (danger) complain(`warning: ${danger}`);
  for (const { message } of reduced.warnings) complain(`warning: ${message}`);
  if (reduced.arithmetic === "guided" && !flags.arithmetic && !format && !part)
    complain("the order is exact, but the numbers are floating point; --arithmetic exact gives fractions, more slowly");
  if (part && flags.arithmetic === "exact")
    complain("warning: the poles are sorted exactly, but the numbers of a part are floating point");
  await writeAtomically(out ?? "-", content);
  return STATUS.done;
}
