// The structure that each range of tolerances gives, and which of them was meant.
import type { CrossCheck, Meant } from "../../api/cross-check.js";
import { described, meantVerdict, membersToShow } from "../meant.js";
import { windowEnds, windowText, wrapped } from "../text.js";
import { between, multiples, powerOfTen, roundStep } from "./axes.js";
import {
  CHARACTER,
  COLOURS,
  group,
  type Key,
  keyRows,
  LINE_HEIGHT,
  label,
  legend,
  line,
  picture,
  rectangle,
  swatch,
} from "./svg.js";

/** The axis, in powers of ten. */
const [LOWEST, HIGHEST] = [-17, 0];
const MARGIN = 30;
const BAR = 14;

const FILLS = { meant: COLOURS.green, other: COLOURS.orange } as const;
const USED = { stroke: COLOURS.ink, "stroke-width": 2 };

const KEYS: readonly Key[] = [
  [(at) => swatch(at, { fill: FILLS.meant }), "what was meant"],
  [(at) => swatch(at, { fill: FILLS.other }), "another structure"],
  [([x, y]) => line([x, y - 6], [x, y + 6], USED), "the rtol that was used"],
];

function finding(meant: Meant): string {
  return meantVerdict(meant) + (meant.window ? ` Safe window: ${windowText(meant.window)}.` : "");
}

/** One bar for each range, under the words for its structure. */
export function plotRanges(
  { float }: CrossCheck,
  meant: Meant,
  width: number,
  title = "Structure by tolerance",
): string {
  const [left, right] = [MARGIN, width - MARGIN];
  const pixel = between([left, right], LOWEST, HIGHEST);
  const place = (rtol: number): number => pixel(Math.min(HIGHEST, Math.max(LOWEST, Math.log10(rtol))));
  const keys = keyRows(KEYS, width - 20);
  const members = membersToShow(meant.ranges);
  const used = float.tolerance && place(float.tolerance.rtol);
  let y = 67 + LINE_HEIGHT * keys.length;
  const rows = meant.ranges.flatMap((range) => {
    const found = range.structure ? described(range.structure, members).join("; ") : "A − λE seems singular";
    const texts = wrapped(`${windowEnds(range).join(" to ")} gives ${found}`, (right - left) / (0.85 * CHARACTER));
    const captions = texts.map((text, k) => label([left, y + (k + 1) * LINE_HEIGHT], text));
    const top = y + texts.length * LINE_HEIGHT + 6;
    y = top + BAR + 6;
    const [from, role] = [place(range.min), range.meant ? ("meant" as const) : ("other" as const)];
    const bar = { left: from, right: Math.max(from + 1, place(range.max)), top, bottom: top + BAR };
    return [
      ...captions,
      rectangle({ ...bar, left, right }, { fill: COLOURS.grid }),
      rectangle(bar, { class: role, fill: FILLS[role] }),
      used === undefined ? "" : line([used, top - 3], [used, top + BAR + 3], USED),
    ];
  });
  const ticks = multiples(LOWEST, HIGHEST, roundStep((45 * (HIGHEST - LOWEST)) / (right - left)));
  return picture(width, y + 52, title, finding(meant), [
    ...keys.flatMap((row, k) => legend([20, 73 + k * LINE_HEIGHT], row)),
    ...rows,
    group({ stroke: COLOURS.grey }, [
      line([left, y], [right, y]),
      ...ticks.map((exponent) => line([pixel(exponent), y], [pixel(exponent), y + 5])),
    ]),
    group(
      { fill: COLOURS.grey },
      ticks.map((exponent) => label([pixel(exponent), y + 19], powerOfTen(exponent), "middle")),
    ),
    label([width / 2, y + 40], "rtol", "middle"),
  ]);
}
