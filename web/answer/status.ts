// The bar that says what the worker is doing. Quick work never shows it.
import { byId } from "../dom.js";
import type { Progress, Question } from "../protocol.js";

const PATIENCE_MS = 400;

const DOING: Readonly<Record<Question, string>> = {
  reading: "Reading the model",
  summary: "Finding the structure",
  directions: "Finding the directions",
  modes: "Finding the modes",
  verdict: "Checking the other answer",
  form: "Finding the Smith–McMillan form",
  reduced: "Reducing the model",
  tolerance: "Comparing with exact arithmetic",
  exceptions: "Finding the exceptions",
};

let timer: number | undefined;
/** The library may go through one phase several times, and the bar shows the furthest that it has come. */
const furthest = new Map<string, number>();

export function showStatus(question?: Question, progress?: Progress): void {
  const [status, bar] = [byId("status"), byId<HTMLProgressElement>("progress")];
  if (!progress) furthest.clear();
  if (!question) {
    clearTimeout(timer);
    timer = undefined;
    status.hidden = true;
    return;
  }
  timer ??= setTimeout(() => {
    status.hidden = false;
  }, PATIENCE_MS);
  byId("doing").textContent = DOING[question] + (progress ? `: ${progress.phase}` : "");
  const share = progress ? Math.max(progress.share, furthest.get(progress.phase) ?? 0) : 0;
  if (progress) furthest.set(progress.phase, share);
  if (share) bar.value = share;
  else bar.removeAttribute("value");
}
