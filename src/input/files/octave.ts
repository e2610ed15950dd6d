import { McMillanError } from "../../errors.js";
import { add, fromParts } from "../algebra/coefficient.js";
import { Tally } from "../decimal.js";
import { toReal } from "../evaluate/scalars.js";
import type { Scope } from "../evaluate/scope.js";
import type { Value } from "../evaluate/value.js";
import { checkLimit } from "../limits.js";
import { placeAt, printable } from "../messages.js";
import type { Coefficient } from "../problem.js";
import { checkSizes, denseArray, fromSingle, SparseMatrix } from "./arrays.js";
import { damaged, truncated } from "./bytes.js";
import { PrintedNumbers } from "./printed.js";
import { countOf, type Saved, type SavedFields } from "./saved.js";

/** One `# name:` line with its keywords and data. Cells and structures are followed by their members. */
interface Block {
  readonly name: string;
  readonly type: string;
  readonly keywords: ReadonlyMap<string, string>;
  readonly start: number;
  readonly end: number;
  readonly members: Block[];
}

const OPENING = /^[#%] name: (.*)\n[#%] type: (?:global )?(.*)$/gm;
const KEYWORD = /\n[#%] (\w+): *(.*)/y;

export function isOctaveText(text: string): boolean {
  return /^[#%] name: .*\n[#%] type: /m.test(text.slice(0, 2000));
}

function* flatBlocks(text: string): Generator<Block> {
  const opening = new RegExp(OPENING);
  for (let found = opening.exec(text); found; ) {
    const keywords = new Map<string, string>();
    let start = opening.lastIndex;
    const next = opening.exec(text);
    const end = next?.index ?? text.length;
    KEYWORD.lastIndex = start;
    for (
      let line = KEYWORD.exec(text);
      line && KEYWORD.lastIndex <= end && keywords.size < 10;
      line = KEYWORD.exec(text)
    ) {
      keywords.set(line[1], line[2].trim());
      start = KEYWORD.lastIndex;
    }
    yield { name: found[1].trim(), type: found[2].trim(), keywords, start, end, members: [] };
    found = next;
  }
}

/** The sizes, from keywords or from the line after `# ndims:`. */
function readSizes({ keywords }: Block, numbers: PrintedNumbers): number[] {
  if (keywords.has("ndims"))
    return Array.from({ length: Math.min(Number(keywords.get("ndims")) || 0, 32) }, () => numbers.count());
  const sizes = ["rows", "columns"].map((side) => keywords.get(side) ?? keywords.get("size") ?? "1");
  if (sizes.every((size) => /^\d+$/.test(size))) return sizes.map(Number);
  throw new McMillanError("file", "the sizes of this variable are not whole numbers");
}

function sizesOf(block: Block, text: string): number[] {
  return readSizes(block, new PrintedNumbers(text, block.start, block.end, new Tally()));
}

function memberCount(block: Block, text: string): number {
  if (block.type === "cell") return countOf(sizesOf(block, text));
  if (!/struct|class|function handle/.test(block.type)) return 0;
  const length = block.keywords.get("length") ?? /^[#%] length: (\d+)/m.exec(text.slice(block.start, block.end))?.[1];
  if (length === undefined && block.type !== "function handle") throw truncated();
  return Number(length ?? 0);
}

function topBlocks(text: string): Block[] {
  const top: Block[] = [];
  const open = [{ members: top, count: Infinity }];
  let total = 0;
  for (const block of flatBlocks(text)) {
    while (!(open[open.length - 1].members.length < open[open.length - 1].count)) open.pop();
    open[open.length - 1].members.push(block);
    open.push({ members: block.members, count: memberCount(block, text) });
    checkLimit("nesting", open.length);
    checkLimit("entries", ++total);
    checkLimit("names", top.length);
  }
  // Octave ends each line, follows each name with a type, and announces how many members a value has.
  const isCut =
    /(?:^|\n)[#%] name: .*\s*$/.test(text.slice(-400)) ||
    (!text.endsWith("\n") && /^[#%] Created by Octave/.test(text));
  if (isCut || open.slice(1).some(({ members, count }) => members.length < count)) throw truncated();
  return top;
}

function readNumeric(block: Block, text: string, scope: Scope): Value {
  const { type, keywords, start, end } = block;
  const single = type.startsWith("float");
  const numbers = new PrintedNumbers(text, start, end, single ? new Tally() : scope.tally);
  const part = (): Coefficient => (single ? fromSingle(toReal(numbers.next(), "single"), scope.tally) : numbers.next());
  const next = type.includes("complex") ? (): Coefficient => fromParts(part(), part()) : part;
  const decode = (): Value => {
    if (type.endsWith("range")) {
      const [base, limit, step] = [next(), next(), next()];
      const [from, to, by] = [base, limit, step].map((x) => toReal(x, "a range"));
      const values = [base];
      const length = Math.max(Math.floor((to - from) / by + 1e-10) + 1, 0) || 0;
      checkSizes([length]);
      while (values.length < length) values.push(add(values[values.length - 1], step, scope.budget));
      return denseArray([1, length], false, (k) => values[k]);
    }
    const sizes = readSizes(block, numbers);
    const count = checkSizes(sizes);
    if (/sparse|diagonal|permutation/.test(type)) {
      const matrix = new SparseMatrix(sizes[0] ?? 0, sizes[1] ?? 0, scope.budget);
      if (type.includes("sparse")) {
        for (let left = Number(keywords.get("nnz")); left > 0; left--)
          matrix.set(numbers.count() - 1, numbers.count() - 1, next());
      } else if (type.includes("diagonal")) for (let k = 0; k < Math.min(...sizes); k++) matrix.set(k, k, next());
      else {
        const byColumns = keywords.get("orient") === "c";
        for (let k = 0; k < sizes[0]; k++) {
          const other = numbers.count() - 1;
          matrix.set(byColumns ? other : k, byColumns ? k : other, 1);
        }
      }
      return matrix.toMatrix();
    }
    // Plain matrices are printed row by row, which is also the order in which they are asked for.
    if (!keywords.has("ndims")) return denseArray(sizes, false, next);
    const values: Coefficient[] = [];
    while (values.length < count) values.push(next());
    return denseArray(sizes, true, (k) => values[k]);
  };
  return numbers.locating(() => {
    const value = decode();
    numbers.finish();
    return value;
  });
}

function cellItems(block: Block, text: string, scope: Scope): Saved[] {
  if (block.type === "cell" && block.members.length === countOf(sizesOf(block, text)))
    return block.members.map((member) => savedBlock(member, text, scope));
  throw new McMillanError("file", "the file ends inside this cell array", placeAt(text, block.start));
}

/** In an object or an array of structures, each field is a cell array with one value for each element. */
function savedRecords(block: Block, text: string, scope: Scope): Saved {
  const { members, keywords } = block;
  const sizes = members.length > 0 ? sizesOf(members[0], text) : [0, 0];
  const items = (): SavedFields[] => {
    const columns = members.map((member) => cellItems(member, text, scope));
    if (columns.some(({ length }) => length !== countOf(sizes))) throw damaged("the fields of an array differ in size");
    return (columns[0] ?? []).map((_, k) => new Map(members.map(({ name }, field) => [name, columns[field][k]])));
  };
  return { kind: "records", sizes, className: keywords.get("classname"), items };
}

function savedFields(blocks: readonly Block[], text: string, scope: Scope): SavedFields {
  return new Map(blocks.map((block) => [block.name, savedBlock(block, text, scope)]));
}

function savedBlock(block: Block, text: string, scope: Scope): Saved {
  const { type, members, start, end } = block;
  if (/(?:matrix|scalar|range|bool)$/.test(type))
    return { kind: "numbers", sizes: () => sizesOf(block, text), load: () => readNumeric(block, text, scope) };
  if (type.endsWith("string")) {
    const rows = (): string => text.slice(start, end).replace(/^[#%] length: \d+\n/gm, "");
    return { kind: "text", text: () => (block.keywords.has("ndims") ? "" : rows().trim()) };
  }
  if (type === "cell")
    return { kind: "cells", sizes: sizesOf(block, text), items: () => cellItems(block, text, scope) };
  if (type === "scalar struct")
    return { kind: "records", sizes: [1, 1], items: () => [savedFields(members, text, scope)] };
  if (type === "class" || type === "struct") return savedRecords(block, text, scope);
  return { kind: "other", what: `a value of type ${printable(type)}` };
}

/** The variables of a file in Octave's own text format. */
export function readOctaveText(text: string, scope: Scope): SavedFields {
  scope.budget.allow(text.length);
  return savedFields(topBlocks(text), text, scope);
}
