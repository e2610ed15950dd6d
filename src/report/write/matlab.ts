// MATLAB's Control System Toolbox, and Octave's control package.
import { polynomialText } from "../notation.js";
import { assignments, codeNotation, coefficientList, SQUARE, scalarText, withinDoubles } from "./code.js";
import { type Heading, type Matrices, mapped, type Polynomial, type Table, type Writer } from "./listing.js";
import { nameLists, onOneLine } from "./names.js";

const NOTATION = withinDoubles(codeNotation("s", "1i", "i"));
const CELLS = {
  ...SQUARE,
  open: "{",
  close: "}",
  empty: (rows: number, columns: number) => `cell(${rows}, ${columns})`,
};

const statements = (lines: readonly string[]): string[] => lines.map((line) => `${line};`);
const sampled = ({ dt }: Heading): string => (dt ? `, ${dt}` : "");
const PROPERTIES = { inputNames: "InputName", outputNames: "OutputName", stateNames: "StateName" } as const;

/** Each property for names, with its value. */
function properties(heading: Heading): [string, string][] {
  const quoted = (name: string): string => `'${onOneLine(name).replaceAll("'", "''")}'`;
  return nameLists(heading).map(([key, list]) => [PROPERTIES[key], `{${list.map(quoted).join(", ")}}`]);
}

const labels = (heading: Heading): string =>
  sampled(heading) +
  properties(heading)
    .map(([property, value]) => `, ...\n  '${property}', ${value}`)
    .join("");
const constants = (matrices: Matrices): string[] => assignments(matrices, (x) => scalarText(x, NOTATION), SQUARE);

/** Octave cannot stack a row of plain numbers with a row of models, so such a row starts with a model too. */
function stackable(table: Table<Polynomial>, variable: string): Table<string> {
  const plain = table.cells.map((row) => row.every((p) => p.length === 1));
  const texts = mapped(table, (p) => polynomialText(p, { ...NOTATION, variable }));
  if (!plain.includes(false)) return texts;
  return { ...texts, cells: texts.cells.map((row, i) => (plain[i] ? [`tf(${row[0]})`, ...row.slice(1)] : row)) };
}

export const matlab: Writer = {
  entries(R, heading) {
    const lists = { num: mapped(R, ({ num }) => num), den: mapped(R, ({ den }) => den) };
    return statements([
      ...assignments(lists, (p) => coefficientList(p, NOTATION), CELLS),
      `${heading.name} = tf(num, den${labels(heading)})`,
    ]);
  },
  system: (matrices, heading) =>
    statements([
      ...constants(matrices),
      `${heading.name} = ${matrices.E ? "dss" : "ss"}(${Object.keys(matrices).join(", ")}${labels(heading)})`,
    ]),
  pencil: (matrices) => statements(constants(matrices)),
  fraction({ side, N, D }, heading) {
    const { name, variable } = heading;
    // Octave's product of improper transfer matrices is often wrong, and that of their descriptor systems is not.
    const product = side === "right" ? "ss(N) * inv(ss(D))" : "inv(ss(D)) * ss(N)";
    const named = properties(heading).map(([property, value]) => `${name}.${property} = ${value}`);
    return statements([
      `${variable} = tf('${variable}'${sampled(heading)})`,
      ...assignments({ N: stackable(N, variable), D: stackable(D, variable) }, (text) => text, SQUARE),
      `${name} = ${product}`,
      ...named,
    ]);
  },
};
