// Equations for math mode, with amsmath.
import { latexName } from "../latex.js";
import { latexEquations, latexMatrix, latexNotation, polynomialText } from "../notation.js";
import { type Heading, isEmpty, type Matrices, mapped, type Polynomial, type Table, type Writer } from "./listing.js";
import { nameLists } from "./names.js";

const VECTORS = { inputNames: "u", outputNames: "y", stateNames: "x" } as const;

type Equation = readonly [left: string, right: string];

const text = (p: Polynomial, { variable }: Heading): string => polynomialText(p, latexNotation(variable));
const named = ({ name, variable }: Heading): string => `${latexName(name)}(${variable})`;

/** A reader of LaTeX pairs all brackets, so those of a name are spelt out unless they plainly pair. */
function signalName(name: string): string {
  const written = latexName(name).replace(/\\([{}])/g, (_, c) =>
    c === "{" ? "\\textbraceleft{}" : "\\textbraceright{}",
  );
  return written.replace(/\([^()[\]{}]*\)|\[[^()[\]{}]*\]|[()[\]]/g, (c) =>
    c.length > 1 ? c : `\\char${c.charCodeAt(0)}{}`,
  );
}

function matrix(table: Table<string>): string {
  if (isEmpty(table)) return `0_{${table.rows} \\times ${table.columns}}`;
  return table.rows === 1 && table.columns === 1 ? table.cells[0][0] : latexMatrix(table.cells);
}

/** A sample time of −1 goes without saying where the variable is z. */
function written(equations: readonly Equation[], heading: Heading, hasVariable = true): string[] {
  const { dt } = heading;
  const all: Equation[] = [
    ...equations,
    ...(dt > 0 || (dt < 0 && !hasVariable) ? [["T_s", text([dt], heading)] as const] : []),
    ...nameLists(heading).map(([key, list]): Equation => {
      const letter = VECTORS[key];
      return [letter, latexMatrix(list.map((name, k) => [name ? signalName(name) : `${letter}_{${k + 1}}`]))];
    }),
  ];
  return [all.length === 1 ? all[0].join(" = ") : latexEquations(all)];
}

function constants(matrices: Matrices, heading: Heading): string[] {
  const equations = Object.entries(matrices).map(
    ([name, table]): Equation => [name, matrix(mapped(table, (x) => text([x], heading)))],
  );
  return written(equations, heading, false);
}

export const latex: Writer = {
  entries(R, heading) {
    const cells = mapped(R, ({ num, den }) => {
      const [above, below] = [text(num, heading), text(den, heading)];
      return below === "1" ? above : `\\dfrac{${above}}{${below}}`;
    });
    const hasVariable = R.cells.flat().some(({ num, den }) => num.length > 1 || den.length > 1);
    return written([[named(heading), matrix(cells)]], heading, hasVariable);
  },
  // A paper has no way to print a matrix without entries.
  system: (matrices, heading) =>
    isEmpty(matrices.A)
      ? latex.entries(
          mapped(matrices.D, (x) => ({ num: [x], den: [1] })),
          heading,
        )
      : constants(matrices, heading),
  pencil: constants,
  fraction({ side, N, D }, heading) {
    const [top, bottom] = ["N", "D"].map((name) => `${name}(${heading.variable})`);
    const polynomials = (table: Table<Polynomial>): string => matrix(mapped(table, (p) => text(p, heading)));
    const product = side === "right" ? `${top} ${bottom}^{-1}` : `${bottom}^{-1} ${top}`;
    return written(
      [
        [top, polynomials(N)],
        [bottom, polynomials(D)],
        [named(heading), product],
      ],
      heading,
    );
  },
};
