import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("../cases/", import.meta.url);

export const cases = readdirSync(folder)
  .filter((name) => name.endsWith(".json"))
  .flatMap((name) => JSON.parse(readFileSync(new URL(name, folder), "utf8")));

export const matrixCases = cases.filter(({ expected }) => "rank" in expected);
/** Those whose answer is that of the data as it stands. */
export const exactCases = matrixCases.filter(({ id }) => !id.startsWith("rounded-"));
export const caseNamed = (name) => cases.find(({ id }) => id === name).input;
