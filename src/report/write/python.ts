// python-control where it can hold the model. It has no E, no complex numbers and no inverse of a transfer matrix:
// those are written with NumPy or SymPy, in a dict if there is more to say than one matrix.
import { fromDecimal } from "../../../exact/rational.js";
import { type Notation, polynomialText } from "../notation.js";
import { assignments, type Brackets, codeNotation, coefficientList, ratioText, scalarText } from "./code.js";
import { type Heading, isEmpty, type Matrices, mapped, type Ratio, type Writer } from "./listing.js";
import { nameLists, withEscapes } from "./names.js";

const PLAIN = codeNotation("s", "1j", "j");
/** A longer integer would make NumPy hold objects, so a division turns it into a float. */
const INT64 = 2n ** 63n;
const NUMERIC: Notation = {
  ...PLAIN,
  magnitude(x, multiplier) {
    const text = PLAIN.magnitude(x, multiplier);
    return /^\d+$/.test(text) && BigInt(text) >= INT64 ? `${text}/1` : text;
  },
};

function symbolic({ variable, rounded }: Heading): Notation {
  return {
    ...codeNotation(variable, "sp.I"),
    magnitude(x) {
      if (typeof x === "number" && rounded) return PLAIN.magnitude(x, false);
      const { n, d } = typeof x === "number" ? fromDecimal(x) : x;
      return d === 1n ? `${n}` : `sp.Rational(${n}, ${d})`;
    },
    power: (base, exponent) => (exponent === 1 ? base : `${base}**${exponent}`),
  };
}

const LISTS: Brackets = {
  open: "[",
  close: "]",
  row: (cells) => `[${cells.join(", ")}]`,
  separator: ",",
  empty: (rows, columns) => `np.zeros((${rows}, ${columns}))`,
};
const ARRAY: Brackets = { ...LISTS, open: "np.array([", close: "])" };
const MATRIX: Brackets = { ...ARRAY, open: "sp.Matrix([", empty: (rows, columns) => `sp.zeros(${rows}, ${columns})` };

const rate = ({ dt }: Heading): string => (dt > 0 ? `${dt}` : "True");
const sampled = (heading: Heading): string => (heading.dt ? `, dt=${rate(heading)}` : "");
const arrays = (matrices: Matrices): string[] => assignments(matrices, (x) => scalarText(x, NUMERIC), ARRAY);

const KEYWORDS = { inputNames: ["inputs", "u"], outputNames: ["outputs", "y"], stateNames: ["states", "x"] } as const;

const keyword = (name: string, list: readonly string[]): string =>
  `,\n    ${name}=[${list.map(withEscapes).join(", ")}]`;

/** python-control takes no name twice, and none that is empty or has a dot. */
function acceptable(list: readonly string[], letter: string): string[] {
  const taken = new Set<string>();
  return list.map((given, k) => {
    let name = given.replaceAll(".", "_") || `${letter}[${k}]`;
    while (taken.has(name)) name += `_${k + 1}`;
    taken.add(name);
    return name;
  });
}

const controlNames = (heading: Heading): string =>
  nameLists(heading)
    .map(([key, list]) => keyword(KEYWORDS[key][0], acceptable(list, KEYWORDS[key][1])))
    .join("");
const dictNames = (heading: Heading): string =>
  nameLists(heading)
    .map(([key, list]) => keyword(key, list))
    .join("");

/** The variable z shows that a model is sampled, but not how fast. */
function withSymPy(heading: Heading, lines: readonly string[]): string[] {
  const { name, variable, dt } = heading;
  const labels = (dt > 0 ? sampled(heading) : "") + dictNames(heading);
  const timed = labels ? [`${name} = dict(R=${name}${labels})`] : [];
  return ["import sympy as sp", "", `${variable} = sp.symbols("${variable}")`, ...lines, ...timed];
}

export const python: Writer = {
  entries(R, heading) {
    const { name, complex } = heading;
    if (complex || isEmpty(R)) {
      // Python would divide two bare integers as floats.
      const text = (ratio: Ratio): string =>
        ratioText(ratio, symbolic(heading)).replace(/\/\((-?\d+)\)$/, "/sp.Integer($1)");
      return withSymPy(heading, assignments({ [name]: R }, text, MATRIX));
    }
    const lists = { num: mapped(R, ({ num }) => num), den: mapped(R, ({ den }) => den) };
    return [
      "import control as ct",
      "",
      ...assignments(lists, (p) => coefficientList(p, NUMERIC), LISTS),
      `${name} = ct.tf(num, den${sampled(heading)}${controlNames(heading)})`,
    ];
  },
  system(matrices, heading) {
    const fits = !matrices.E && !heading.complex;
    const names = Object.keys(matrices).map((name) => (fits ? name : `${name}=${name}`));
    return [
      ...(fits ? ["import control as ct"] : []),
      "import numpy as np",
      "",
      ...arrays(matrices),
      `${heading.name} = ${fits ? "ct.ss" : "dict"}(${names.join(", ")}${sampled(heading)}${(fits ? controlNames : dictNames)(heading)})`,
    ];
  },
  pencil: (matrices) => ["import numpy as np", "", ...arrays(matrices)],
  fraction: ({ side, N, D }, heading) =>
    withSymPy(heading, [
      ...assignments({ N, D }, (p) => polynomialText(p, symbolic(heading)), MATRIX),
      `${heading.name} = ${side === "right" ? "N * D.inv()" : "D.inv() * N"}`,
    ]),
};
