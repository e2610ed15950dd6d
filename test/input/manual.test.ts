import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { limits } from "../../src/input/limits.js";
import { parse } from "../../src/input/parse.js";

const page = readFileSync(new URL("../../docs/input.md", import.meta.url), "utf8");
const examples = [...page.matchAll(/^```model\r?\n([^`]*)```/gm)].map(([, text]) => text);

test("the manual has examples", () => expect(examples.length).toBeGreaterThan(5));

test.each(examples)("the manual's example %j is a model", (text) => expect(parse(text)).toBeTypeOf("object"));

test.each(Object.entries(limits))("the manual states the limit %s", (_, value) => {
  expect(page.slice(page.indexOf("## Limits"))).toContain(` ${value.toLocaleString("en-US")} `);
});
