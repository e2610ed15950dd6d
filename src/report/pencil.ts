// The analysis of a pencil or a polynomial matrix, in the words of eigenvalue problems and differential-algebraic equations.
import type { Directions } from "../api/directions.js";
import { countRoots } from "../api/structure.js";
import type { Analysis, CompleteAnalysis, Root } from "../api/types.js";
import { directionLines } from "./directions.js";
import { indexText } from "./modes.js";
import { regionOf } from "./region.js";
import { arithmeticLines, indexLine, rootLines, type SummaryOptions, warningSections } from "./sections.js";
import { counted, indexList, type Section, total } from "./text.js";
import { eigenvalueVerdict } from "./verdicts.js";

export function jordanText({ multiplicity, orders }: Pick<Root, "multiplicity" | "orders">): string {
  if (multiplicity === 1) return "";
  return orders
    ? `Jordan size${orders.length > 1 ? "s" : ""} ${indexList(orders)}`
    : `multiplicity ${multiplicity}, Jordan sizes not clear`;
}

/** The sizes of the Jordan blocks at infinity, of a polynomial matrix taken to have this degree. */
function infiniteBlocks({ rank, infiniteZeros, infinitePoles }: Analysis, degree: number): number[] {
  const level = new Array<number>(Math.max(0, rank - infinitePoles.length - infiniteZeros.length)).fill(0);
  return [...infinitePoles.map((k) => -k).reverse(), ...level, ...infiniteZeros]
    .map((k) => degree + k)
    .filter((size) => size > 0);
}

function singularBlocks({ rightIndices, leftIndices }: Analysis): string[] {
  const side = (name: string, indices: readonly number[], size: (k: number) => string): string[] =>
    indices.length > 0
      ? [
          `${counted(indices.length, `${name} block`)}: ${indexList(indices.map(size))} (minimal ${indices.length > 1 ? "indices" : "index"} ${indexList(indices)})`,
        ]
      : [];
  return [...side("right", rightIndices, (k) => `${k}×${k + 1}`), ...side("left", leftIndices, (k) => `${k + 1}×${k}`)];
}

export function pencilSections(
  analysis: CompleteAnalysis,
  options: SummaryOptions = {},
  directions?: Directions,
): Section[] {
  const { rows, columns, rank, zeros } = analysis;
  const region = regionOf({ ...options, discrete: options.discrete ?? analysis.discrete });
  const degree = analysis.infinitePoles.at(-1) ?? 1;
  const [infinite, singular] = [infiniteBlocks(analysis, degree), singularBlocks(analysis)];
  const regularity = singular.length === 0 ? "regular" : `singular, normal rank ${rank}`;
  const isRegular = singular.length === 0;
  const [order, index] = [countRoots(zeros) + total(infinite), infinite.at(-1) ?? 0];
  const atInfinity = [
    counted(total(infinite), "infinite eigenvalue"),
    infinite.length > 0 && jordanText({ multiplicity: total(infinite), orders: infinite }),
  ];
  const blocks = isRegular
    ? ["no singular blocks"]
    : [...singular, order > 0 ? `a regular part of ${order}×${order}` : "no regular part"];
  return [
    degree === 1
      ? ["Pencil", [`${rows}×${columns}, ${regularity}`]]
      : ["Polynomial", [`${rows}×${columns}, degree ${degree}, ${regularity}`]],
    [
      "Eigenvalues",
      [
        ...rootLines("finite eigenvalue", zeros, region, options, [], jordanText),
        atInfinity.filter(Boolean).join(", "),
      ],
    ],
    ["Index", degree === 1 ? [isRegular ? indexText(index) : `${index}, of the regular part`] : []],
    ["Kronecker", degree === 1 ? blocks : isRegular ? [] : [indexLine(analysis.rightIndices, analysis.leftIndices)]],
    [
      "Stability",
      isRegular && options.stability !== false
        ? eigenvalueVerdict("eigenvalue", zeros, analysis.stability, region)
        : [],
    ],
    ["Directions", directions ? directionLines(directions, region, options, "pencil") : []],
    ["Arithmetic", arithmeticLines(analysis, options)],
    ...warningSections(directions ? [analysis, directions] : [analysis]),
  ];
}
