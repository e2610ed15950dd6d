// ControlSystems.jl where it can hold the model. E, a sampled model without a rate and the inverse of a matrix
// need DescriptorSystems.jl.
import { polynomialText } from "../notation.js";
import { assignments, type Brackets, codeNotation, coefficientList, ratioText, SQUARE, scalarText } from "./code.js";
import type { Heading, Matrices, Ratio, Writer } from "./listing.js";
import { nameVariables, withEscapes } from "./names.js";

const NOTATION = codeNotation("s", "im", "im");
/** A space separates entries, so none is left around a sign. */
const ROWS: Brackets = { ...SQUARE, row: (cells) => cells.map((cell) => cell.replace(/ ([-+]) /g, "$1")).join(" ") };

const positional = ({ dt }: Heading): string => (dt ? `, ${dt}` : "");
const keyword = ({ dt }: Heading): string => (dt ? `; Ts=${dt}` : "");
const constants = (matrices: Matrices): string[] => assignments(matrices, (x) => scalarText(x, NOTATION), ROWS);

const quoted = (name: string): string => withEscapes(name).replaceAll("$", "\\$");

/** Neither package's models hold names, so they stand beside the model. */
function using(library: string, heading: Heading, lines: readonly string[]): string[] {
  return [`using ${library}`, "", ...lines, ...nameVariables(heading, quoted)];
}

function withVariable(heading: Heading, lines: readonly string[]): string[] {
  const { variable } = heading;
  return using("DescriptorSystems", heading, [`${variable} = rtf('${variable}'${keyword(heading)})`, ...lines]);
}

export const julia: Writer = {
  entries(R, heading) {
    const { name, variable, dt } = heading;
    if (dt < 0)
      return withVariable(
        heading,
        assignments({ [name]: R }, (x) => ratioText(x, { ...NOTATION, variable }), ROWS),
      );
    const tf = ({ num, den }: Ratio): string =>
      `tf(${coefficientList(num, NOTATION)}, ${coefficientList(den, NOTATION)}${positional(heading)})`;
    const brackets = R.rows === 1 && R.columns === 1 ? { ...ROWS, open: "", close: "" } : ROWS;
    return using("ControlSystems", heading, assignments({ [name]: R }, tf, brackets));
  },
  system(matrices, heading) {
    const { name, dt } = heading;
    if (!matrices.E && dt >= 0)
      return using("ControlSystems", heading, [
        ...constants(matrices),
        `${name} = ss(A, B, C, D${positional(heading)})`,
      ]);
    const call = `dss(A, ${matrices.E ? "E, " : ""}B, C, D${keyword(heading)})`;
    return using("DescriptorSystems", heading, [...constants(matrices), `${name} = ${call}`]);
  },
  pencil: (matrices, heading) => [...constants(matrices), ...nameVariables(heading, quoted)],
  fraction: ({ side, N, D }, heading) =>
    withVariable(heading, [
      ...assignments({ N, D }, (p) => polynomialText(p, { ...NOTATION, variable: heading.variable }), ROWS),
      `${heading.name} = ${side === "right" ? "dss(N) * inv(dss(D))" : "inv(dss(D)) * dss(N)"}`,
    ]),
};
