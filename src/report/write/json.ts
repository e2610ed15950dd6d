// The object shapes of a model, as JSON. A fraction is a string, such as "3/7".
import { compact } from "../json.js";
import { type Heading, mapped, type Table, type Writer } from "./listing.js";
import { nameLists } from "./names.js";

/** One row of a matrix to a line. */
function written(tables: Readonly<Record<string, Table<unknown>>>, heading: Heading, side?: string): string[] {
  const { name, dt, cancelled } = heading;
  const names = Object.fromEntries(nameLists(heading));
  const labels = Object.entries({
    name,
    ...(dt && { dt }),
    ...names,
    ...(cancelled && { cancelled }),
    ...(side && { side }),
  }).map(([key, value]) => [key, compact(value)]);
  const matrices = Object.entries(tables).map(([key, { cells }]) => [
    key,
    cells.length === 0 ? "[]" : `[\n${cells.map((row) => `    ${compact(row)}`).join(",\n")}\n  ]`,
  ]);
  return ["{", [...labels, ...matrices].map(([key, value]) => `  "${key}": ${value}`).join(",\n"), "}"];
}

export const json: Writer = {
  entries: (R, heading) => written({ N: mapped(R, ({ num }) => num), D: mapped(R, ({ den }) => den) }, heading),
  system: written,
  pencil: written,
  fraction: ({ side, N, D }, heading) => written({ numerator: N, denominator: D }, heading, side),
};
