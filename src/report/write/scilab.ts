import { type Notation, polynomialText } from "../notation.js";
import { assignments, codeNotation, SQUARE, scalarText, withinDoubles } from "./code.js";
import {
  type Heading,
  isConstant,
  type Matrices,
  mapped,
  type Polynomial,
  type Table,
  type Writer,
} from "./listing.js";
import { nameLists, nameVariables, onOneLine } from "./names.js";

const NOTATION: Notation = withinDoubles(codeNotation("s", "%i"));

const statements = (lines: readonly string[]): string[] => lines.map((line) => `${line};`);
const domain = ({ dt }: Heading): string => (dt === 0 ? '"c"' : dt < 0 ? '"d"' : `${dt}`);
const constants = (matrices: Matrices): string[] => assignments(matrices, (x) => scalarText(x, NOTATION), SQUARE);

function polynomials(tables: Readonly<Record<string, Table<Polynomial>>>, { variable }: Heading): string[] {
  return [
    `${variable} = %${variable}`,
    ...assignments(tables, (p) => polynomialText(p, { ...NOTATION, variable }), SQUARE),
  ];
}

const quoted = (name: string): string => `"${onOneLine(name).replace(/["']/g, "$&$&")}"`;

/** A system of Scilab's holds no names, so they stand beside it. */
const named = (heading: Heading, lines: readonly string[]): string[] =>
  statements([...lines, ...nameVariables(heading, quoted)]);

export const scilab: Writer = {
  entries: (R, heading) =>
    named(heading, [
      ...polynomials({ num: mapped(R, ({ num }) => num), den: mapped(R, ({ den }) => den) }, heading),
      `${heading.name} = syslin(${domain(heading)}, num, den)`,
    ]),
  system(matrices, heading) {
    if (!matrices.E)
      return named(heading, [...constants(matrices), `${heading.name} = syslin(${domain(heading)}, A, B, C, D)`]);
    const fields = [
      ...Object.keys(matrices).map((name) => `"${name}", ${name}`),
      `"dt", ${heading.dt}`,
      ...nameLists(heading).map(([key, list]) => `"${key}", [${list.map(quoted).join(", ")}]`),
    ];
    return statements([...constants(matrices), `${heading.name} = struct(${fields.join(", ")})`]);
  },
  pencil: (matrices, heading) => named(heading, constants(matrices)),
  fraction({ side, N, D }, heading) {
    // The inverse of a constant is no rational matrix, which syslin needs unless it is given denominators.
    const ones = isConstant(D) ? `, ones(${N.rows}, ${N.columns})` : "";
    return named(heading, [
      ...polynomials({ N, D }, heading),
      `${heading.name} = syslin(${domain(heading)}, ${side === "right" ? "N * inv(D)" : "inv(D) * N"}${ones})`,
    ]);
  },
};
