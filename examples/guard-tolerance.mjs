// For CI: fails when the tolerance that a project relies on is no longer right for all of its models.
// `mcmillan sweep examples/models --baseline FILE` guards a whole grid of tolerances in the same way.
import { readdirSync, readFileSync } from "node:fs";
import { read, sweep } from "mcmillan";

const RTOL = 1e-12;

const folder = new URL("models/", import.meta.url);
const models = Object.fromEntries(
  readdirSync(folder).map((name) => [name, read(readFileSync(new URL(name, folder)), name)]),
);

const result = sweep(models, { rtols: [RTOL] });
const wrong = result.models.filter((row) => "error" in row || !row.svd.right[0]).map((row) => row.name);
console.log(
  wrong.length > 0
    ? `rtol ${RTOL} is wrong for ${wrong.join(", ")}`
    : `rtol ${RTOL} is right for all ${result.models.length} models`,
);
process.exitCode = wrong.length > 0 ? 1 : 0;
