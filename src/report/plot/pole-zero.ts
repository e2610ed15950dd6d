// The pole-zero map.

import { countRoots } from "../../api/structure.js";
import type { Analysis, Complex, Root } from "../../api/types.js";
import { checkedOptions, checkResult } from "../arguments.js";
import { regionOf } from "../region.js";
import { counted, total } from "../text.js";
import { BOX, discPlane, EDGE, halfPlane } from "./planes.js";
import {
  COLOURS,
  circle,
  cross,
  group,
  type Key,
  label,
  legend,
  type PlotOptions,
  pen,
  picture,
  swatch,
} from "./svg.js";

export interface PoleZeroOptions extends PlotOptions {
  /** Draw the unit circle as the edge of the stable region, not the imaginary axis. By default, as the analysis says. */
  readonly discrete?: boolean;
}

const isFinitePoint = ({ re, im }: Complex): boolean => Number.isFinite(re) && Number.isFinite(im);

function finding({ poles, zeros, infinitePoles, infiniteZeros }: Analysis): string {
  const both = (p: number, z: number, kind = ""): string =>
    `${counted(p, `${kind}pole`)}, ${counted(z, `${kind}zero`)}`;
  const [p, z] = [total(infinitePoles), total(infiniteZeros)];
  const beyond = countRoots([...poles, ...zeros].filter((root) => !isFinitePoint(root)));
  return [
    both(countRoots(poles), countRoots(zeros), "finite "),
    ...(p + z > 0 ? [`at infinity: ${both(p, z)}`] : []),
    ...(beyond > 0 ? [`${beyond} too large to draw`] : []),
  ].join("; ");
}

/**
 * An SVG picture of the result of `analyze`: poles as ×, zeros as ○, and the unstable region tinted.
 * The marks are in the groups `.zeros` and `.poles`, and `data-root` is each one's position in the analysis.
 */
export function plotPoleZero(analysis: Analysis, options?: PoleZeroOptions): string {
  checkResult(analysis, "analyze", ["zeros", "poles", "infiniteZeros", "infinitePoles"]);
  const { discrete = analysis.discrete, title } = checkedOptions(options, { discrete: "boolean", title: "string" });
  const { side } = regionOf({ discrete });
  // Rounding error in a part that is zero must not stretch a logarithmic axis.
  const cleaned = (root: Root, position: number): Root & { position: number } => ({
    ...root,
    position,
    re: !discrete && side(root) === "edge" ? 0 : root.re,
    im: analysis.arithmetic !== "exact" && Math.abs(root.im) < 1e-12 * Math.abs(root.re) ? 0 : root.im,
  });
  const [poles, zeros] = [analysis.poles, analysis.zeros].map((roots) => roots.map(cleaned).filter(isFinitePoint));
  const { place, background } = (discrete ? discPlane : halfPlane)([...poles, ...zeros]);
  const count = poles.length + zeros.length;
  const size = count > 300 ? 2.5 : count > 60 ? 3.5 : 5;
  const multiplicities = (roots: readonly Root[], fill: string, rise: number): string =>
    group(
      { fill, "font-weight": "bold" },
      roots.flatMap((root) => {
        const [x, y] = place(root);
        return root.multiplicity > 1 ? [label([x + size + 3, y - rise], String(root.multiplicity))] : [];
      }),
    );
  const keys: Key[] = [
    [(at) => cross(at, 4, pen(COLOURS.red)), "pole"],
    [(at) => circle(at, 5, pen(COLOURS.blue)), "zero"],
    [(at) => swatch(at, { ...EDGE, fill: COLOURS.paleRed }), "outside the stable region"],
  ];
  if ([...poles, ...zeros].some((root) => root.multiplicity > 1)) {
    keys.push([([x, y]) => label([x, y + 4], "n", "middle", { "font-weight": "bold" }), "multiplicity"]);
  }
  return picture(656, 680, title ?? "Pole-zero map", finding(analysis), [
    ...background,
    ...legend([BOX.left, BOX.top - 11], keys),
    group(
      { class: "zeros", ...pen(COLOURS.blue, size / 3) },
      zeros.map((root) => circle(place(root), 1.25 * size, { "data-root": root.position })),
    ),
    group(
      { class: "poles", ...pen(COLOURS.red, size / 3) },
      poles.map((root) => cross(place(root), size, { "data-root": root.position })),
    ),
    multiplicities(poles, COLOURS.red, size + 2),
    multiplicities(zeros, COLOURS.blue, -size - 11),
  ]);
}
