import type { Settings } from "./settings.js";
import type { Provenance } from "./types.js";

/** One account of several runs. The arithmetic is that of the first. */
export function merged(all: readonly Provenance[]): Provenance {
  const warnings = new Map(all.flatMap(({ warnings }) => warnings.map((warning) => [warning.message, warning])));
  const reports = all.flatMap(({ tolerance }) => tolerance ?? []);
  const over = (pick: typeof Math.max, key: "rtol" | "dropped" | "kept"): number =>
    pick(...reports.map((report) => report[key]));
  return {
    arithmetic: all[0].arithmetic,
    warnings: [...warnings.values()],
    ...(reports.length > 0 && {
      tolerance: { rtol: over(Math.max, "rtol"), dropped: over(Math.max, "dropped"), kept: over(Math.min, "kept") },
    }),
  };
}

/** Passes the warnings to the caller's listener, and returns what goes into the result. */
export function announce(settings: Settings, provenance: Provenance): Provenance {
  for (const warning of provenance.warnings) settings.warn(warning);
  return provenance;
}
