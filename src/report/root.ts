// All that is known of one zero or pole.
import type { Directed } from "../api/directions.js";
import type { Root } from "../api/types.js";
import { McMillanError } from "../errors.js";
import { vectorText } from "./directions.js";
import { regionOf } from "./region.js";
import { listRoots } from "./roots.js";
import type { SummarySection } from "./summarize.js";
import { indexList, roundedUp } from "./text.js";

const isRoot = (root: Root): boolean => [root?.re, root?.im, root?.multiplicity].every((x) => typeof x === "number");

/**
 * The value of a root, its multiplicity, its error and any directions, in that order.
 * The value has enough digits to tell it from the `others`.
 */
export function summarizeRoot(root: Root | Directed, others: readonly Root[] = []): SummarySection[] {
  if (!isRoot(root) || !Array.isArray(others) || !others.every(isRoot))
    throw new McMillanError("model", "expected roots from analyze(), modes() or directions()");
  const { multiplicity, orders = [], error, input = [], output = [] } = root as Partial<Directed> & Root;
  const [{ text }] = listRoots([root], regionOf({}), { limit: 1, others }).shown;
  return [
    { label: "Value", lines: [text] },
    { label: "Multiplicity", lines: [`${multiplicity}${orders.length > 1 ? ` (partial: ${indexList(orders)})` : ""}`] },
    {
      label: "Error",
      lines: [
        !error
          ? "none: found exactly"
          : `${root.proved ? "proved to be at most" : "estimated at up to"} ${roundedUp(error)}`,
      ],
    },
    { label: "Input direction", lines: input.map((vector) => vectorText(vector)) },
    { label: "Output direction", lines: output.map((vector) => vectorText(vector)) },
  ].filter(({ lines }) => lines.length > 0);
}
