// The answers of the real interpreters to generated scripts. `node scripts/differential/run.mjs --record` renews them.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { verdict } from "../../scripts/differential/compare.mjs";
import * as library from "../../src/index.js";

test.each(["matlab", "python", "julia", "scilab"])(
  "%s is read as its interpreter read it, or refused as before",
  (language) => {
    const { head, cases } = JSON.parse(
      String(gunzipSync(readFileSync(new URL(`recorded/${language}.json.gz`, import.meta.url)))),
    );
    const faults = cases.flatMap(([script, answer, before]) => {
      const now = verdict(library, language, head + script, answer);
      return now === "same" || (now === "refused" && before === "refused") ? [] : [{ script, answer, now }];
    });
    expect(faults).toEqual([]);
    expect(cases.filter(([, , before]) => before === "same").length).toBeGreaterThan(1000);
  },
);
