import { readdirSync, readFileSync } from "node:fs";
import { analyze } from "../dist/index.js";

const folder = new URL("../test/cases/", import.meta.url);
const count = (roots) => roots.reduce((total, root) => total + root.multiplicity, 0);

/** How many of the rational matrices among the cases get their structure, and how many that miss it are warned about. */
export function score(options) {
  const cases = readdirSync(folder)
    .flatMap((name) => JSON.parse(readFileSync(new URL(name, folder), "utf8")))
    .filter(({ expected }) => "rank" in expected);
  const wrong = cases.flatMap(({ input, expected: { rank, nf, nfp, rki, lki, iz, ip } }) => {
    const a = analyze(input, options);
    const found = [
      a.rank,
      count(a.zeros),
      count(a.poles),
      a.rightIndices,
      a.leftIndices,
      a.infiniteZeros,
      a.infinitePoles,
    ];
    return JSON.stringify(found) === JSON.stringify([rank, nf, nfp, rki, lki, iz, ip]) ? [] : [a];
  });
  return [cases.length - wrong.length, wrong.filter(({ warnings }) => warnings.length === 0).length];
}
