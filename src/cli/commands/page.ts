import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { visible } from "../../report/text.js";
import { fileError, usageError } from "../failure.js";
import { print, STATUS, type Status } from "../output.js";
import { checkWritable, located } from "../targets.js";
import { writeAtomically } from "../write.js";

const NAME = "mcmillan.html";
/** The page of every release has it. */
const MARK = '<meta name="generator" content="mcmillan">';

export async function run(paths: readonly string[]): Promise<Status> {
  const [path = NAME] = paths;
  // In `page plant.m` the model would be the target.
  if (paths.length > 1 || !/\.html?$/i.test(path))
    throw usageError("page takes one name, of the .html file to write; models are opened in the page itself");
  checkWritable(path);
  const present = existsSync(path) ? readFileSync(path) : undefined;
  if (present?.length && !present.includes(MARK))
    throw fileError(path, "this is another page, so it will not be replaced; choose another name, or delete it");
  const root = dirname(createRequire(import.meta.url).resolve("mcmillan/package.json"));
  await writeAtomically(path, readFileSync(join(root, "dist", NAME), "utf8"));
  print(`Wrote ${visible(located(path))}\nOpen it in a browser: ${pathToFileURL(located(path))}`);
  return STATUS.done;
}
