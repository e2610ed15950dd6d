// The summary: alarms and warnings, then the verdicts, then the facts.
import type { SummarySection } from "mcmillan";
import { button, type Child, h, note, row } from "../dom.js";
import { downloadButton } from "../handover.js";
import type { Summarized } from "../protocol.js";
import { capitalized, sentence, withoutFlags } from "../words.js";

const ALARMS: Readonly<Record<string, string>> = { BEWARE: "alarm", Warning: "warning" };
const VERDICTS = ["Stability"];
const HIDDEN = ["States", "Hidden", "Cancelled"];

const among = (sections: readonly SummarySection[], labels: readonly string[]): SummarySection[] =>
  sections.filter(({ label }) => labels.includes(label));

/** An indented line is a root, with remarks after a wide gap. */
function lineOf(line: string): HTMLElement {
  const text = withoutFlags(line);
  if (!/^ +[-±\di]/.test(text)) return h("div", {}, text);
  const [value, ...remarks] = text.trim().split(/ {2,}/);
  return h("div", { class: "root" }, h("span", {}, value.replaceAll("-", "−")), h("span", {}, remarks.join(" ")));
}

export function facts(sections: readonly SummarySection[], kind = ""): HTMLElement {
  const entries = sections.flatMap(({ label, lines }) => [h("dt", {}, label), h("dd", {}, ...lines.map(lineOf))]);
  return h("dl", { class: `facts ${kind}` }, ...entries);
}

/** A verdict follows its ground and a colon, and is what the eye should find first. */
function verdict(line: string): HTMLElement {
  const [ground, conclusion] = line.split(": ");
  if (line.startsWith("(")) return h("li", { class: "note" }, line);
  // In a list with commas, a leading "not" would seem to cover all.
  if (!conclusion) return h("li", {}, h("strong", {}, line.split(", ").map(capitalized).join(" · ")));
  return h("li", {}, h("strong", {}, capitalized(conclusion)), `: ${ground}`);
}

export interface SummaryActions {
  listAll(): void;
  prove(): void;
  setRtol(rtol: number): void;
}

export function summaryView(
  { sections, json, rtol, provable }: Summarized,
  { listAll, prove, setRtol }: SummaryActions,
): Child[] {
  const alarms = among(sections, Object.keys(ALARMS)).map(({ label, lines }) =>
    h(
      "p",
      { class: ALARMS[label] },
      h("strong", {}, `${capitalized(label.toLowerCase())}. `),
      sentence(lines.join(" ")),
    ),
  );
  const verdicts = among(sections, VERDICTS).flatMap(({ lines }) => lines.map(verdict));
  const placed = [...Object.keys(ALARMS), ...VERDICTS, ...HIDDEN];
  const isCut = sections.some(({ lines }) => lines.some((line) => line.includes("--all")));
  return [
    ...alarms,
    rtol !== undefined && row(button(`Try rtol = ${rtol.toExponential()}`, () => setRtol(rtol))),
    verdicts.length > 0 && h("ul", { class: "verdicts" }, ...verdicts),
    verdicts.length > 0 &&
      provable &&
      row(note("A verdict that is not proved rests on estimates of the errors."), button("Prove", prove)),
    facts(sections.filter(({ label }) => !placed.includes(label))),
    row(
      isCut && button("List every root", listAll),
      downloadButton("Download JSON", "analysis.json", "application/json", json),
    ),
  ];
}

/** Nothing for a model without states. */
export function hiddenView({ sections }: Summarized): HTMLElement | undefined {
  const hidden = among(sections, HIDDEN);
  return hidden.length > 0 ? facts(hidden) : undefined;
}
