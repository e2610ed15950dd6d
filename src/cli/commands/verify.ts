import { readRoots } from "../../api/claims.js";
import type { Complex } from "../../api/types.js";
import { verify } from "../../api/verify.js";
import { formatJson } from "../../report/json.js";
import { labelled } from "../../report/text.js";
import { summarizeVerification } from "../../report/verification.js";
import { usageError } from "../failure.js";
import { type Flags, libraryOptions } from "../flags.js";
import { announce, print, STATUS, type Status } from "../output.js";
import { withProgress } from "../progress.js";
import { readModel, readNamed } from "../read.js";

async function rootsIn(path: string | undefined): Promise<Complex[] | undefined> {
  if (path === undefined) return undefined;
  const [{ name, bytes }] = await readNamed([path]);
  return readRoots(bytes as Uint8Array, name);
}

export async function run(paths: readonly string[], flags: Flags): Promise<Status> {
  const { poles, zeros, reduced, rank, degree, agree, invariant } = flags;
  if ([poles, zeros, reduced, rank, degree].every((claim) => claim === undefined))
    throw usageError("there is nothing to verify; give --poles, --zeros, --reduced, --rank or --degree");
  if ([...paths, poles, zeros, reduced].filter((path) => path === "-").length > 1)
    throw usageError("standard input can give only one of the files");
  const reading = await readModel(paths, flags);
  const claim = {
    poles: await rootsIn(poles),
    zeros: await rootsIn(zeros),
    reduced: reduced === undefined ? undefined : (await readModel([reduced], {})).model,
    rank,
    degree,
  };
  const result = withProgress((onProgress) =>
    verify(reading.model, claim, { ...libraryOptions(flags), agree, invariant, onProgress }),
  );
  announce(reading, flags.json);
  const sections = summarizeVerification(result).map(({ label, lines }) => [label, lines] as const);
  print(flags.json ? formatJson(result) : labelled(sections).join("\n"));
  return result.ok ? STATUS.done : STATUS.disagreement;
}
