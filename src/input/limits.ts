import { McMillanError, type Place } from "../errors.js";

/** What input may ask for. Each limit is checked before the work or the allocation that it bounds. */
export const limits = Object.freeze({
  /** Bytes in a file, or characters in a text. */
  fileBytes: 500_000_000,
  /** Bytes unpacked from the compressed parts of one file. */
  decompressedBytes: 1_000_000_000,
  /** Rows or columns of a matrix. */
  order: 5000,
  /** Entries of a matrix that is given entry by entry, as opposed to a system or a pencil. */
  entries: 2_000_000,
  /** Degree of a numerator or denominator. */
  degree: 5000,
  /** Decimal digits in the numerator or denominator of a number that text writes or computes. */
  digits: 10_000,
  /** Named values in a text, or variables in a file. */
  names: 100_000,
  /** Depth of brackets. */
  nesting: 200,
  /** Operands in a text, other than long runs of plain numbers. */
  terms: 10_000_000,
  /** Steps of arithmetic that any text may ask for. A step is about one sum of two short decimals. */
  work: 20_000_000,
  /** Further steps allowed for each character of text. */
  workPerCharacter: 16,
});

const SUBJECTS = {
  fileBytes: "the size in bytes",
  decompressedBytes: "the decompressed size in bytes",
  order: "the number of rows or columns",
  entries: "the number of entries",
  degree: "the degree",
  digits: "the number of digits",
  names: "the number of names",
  terms: "the number of terms",
  nesting: "the depth of nesting",
} as const;

/** Refuses a `size` past the named limit. */
export function checkLimit(name: keyof typeof SUBJECTS, size: number, place?: Place): void {
  if (size <= limits[name]) return;
  const amount = size < 1e15 ? `, ${Math.ceil(size)},` : "";
  throw new McMillanError("limit", `${SUBJECTS[name]}${amount} is past the limit of ${limits[name]}`, place);
}

/** Refuses a text that surely has too many terms, before any of them takes memory. Signed numbers in a row do not count. */
export function checkTerms(text: string): void {
  if (text.length <= 2 * limits.terms) return;
  const marks = /[*/^](?![*/])|(?<![\s,;[(eEdD+-])[-+](?![-+]|[\d.]+(?:[eE][-+]?\d+)?[ij])|[-+] |[ ,;][a-z](?=[ ,;])/g;
  let count = 0;
  while (count <= limits.terms && marks.test(text)) count++;
  if (count > limits.terms) throw new McMillanError("limit", `${SUBJECTS.terms} is past the limit of ${limits.terms}`);
}
