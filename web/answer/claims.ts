// The check of another tool's answer: its fields, and the map of what is missing and what is spurious.
import { byId, type Child, h, note } from "../dom.js";
import type { Answer, Claims } from "../protocol.js";
import { BELOW_LEGEND } from "./map.js";
import { facts } from "./summary.js";
import { picture } from "./typeset.js";

/** Undefined while nothing is pasted. */
export function claimsGiven(): Claims | undefined {
  const [poles, zeros, agree] = ["its-poles", "its-zeros", "agree"].map((id) => byId<HTMLInputElement>(id).value);
  if (!poles.trim() && !zeros.trim()) return undefined;
  return { poles, zeros, agree: Number(agree), invariant: byId<HTMLInputElement>("invariant").checked };
}

export function verdictView({ ok, sections, svg, faults }: Answer<"verdict">): Child[] {
  if (ok) return [facts(sections)];
  const map = picture(svg, BELOW_LEGEND);
  map.ariaLabel = "The pole-zero map, with the missing and the spurious roots marked";
  for (const kind of ["poles", "zeros"] as const)
    for (const fault of ["missing", "spurious"] as const)
      for (const index of faults[kind][fault])
        map.querySelector(`.${kind} [data-root="${index}"]`)?.classList.add(fault);
  const key = (fault: string, text: string): HTMLElement =>
    h("span", {}, h("span", { class: `key ${fault}`, "aria-hidden": "true" }, "×○"), text);
  const legend = note(key("missing", "missing (large)"), key("spurious", "spurious (dashed)"));
  legend.classList.add("legend");
  return [facts(sections), h("div", { class: "faults" }, legend, map)];
}
