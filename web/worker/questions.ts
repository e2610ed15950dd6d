// Each question of the page, put to the library.
import {
  type Analysis,
  directions,
  formatForm,
  formatJson,
  formatModel,
  McMillanError,
  type Options,
  plotPoleZero,
  type Root,
  reduceModel,
  type SummarizeOptions,
  type Summary,
  smithMcMillan,
  summarize,
  summarizeRoot,
  type Warning,
  type ZerosResult,
} from "mcmillan";
import type { Input, Language, Questions, RootCards } from "../protocol.js";
import { judge } from "./claims.js";
import { exceptionsOf, tolerancesAt } from "./exceptions.js";
import { modesOf } from "./modes.js";
import { readingOf } from "./reading.js";
import { type ObjectModel, show } from "./shown.js";
import { once, sourceOf } from "./source.js";
import { toleranceOf } from "./tolerance.js";

type Roots = Pick<Analysis, "zeros" | "poles">;

/** Past this order each text is megabytes long, so only the two usual ones are written. */
const EVERY_LANGUAGE_UP_TO = 200;

const DROPS_A_MODE = "This leaves out the hidden mode that the summary warns of. The plant still has it.";

const messages = (warnings: readonly Warning[]): string[] => warnings.map(({ message }) => message);

function cardsOf({ zeros, poles }: Roots): RootCards {
  const all = [...zeros, ...poles];
  return { zeros: zeros.map((z) => summarizeRoot(z, all)), poles: poles.map((p) => summarizeRoot(p, all)) };
}

/** The directions come from a run of their own, so each root of the map takes those of the nearest there. */
function directed(roots: readonly Root[], found: readonly Root[]): Root[] {
  return roots.map((root) => {
    const distance = ({ re, im }: Root): number => Math.hypot(re - root.re, im - root.im);
    return { ...found.reduce((best, z) => (distance(z) < distance(best) ? z : best), found[0]), ...root };
  });
}

/** A system whose A − λE is singular still has invariant zeros. */
function summaryOf(model: ObjectModel, options: SummarizeOptions): Summary {
  try {
    return summarize(model, options);
  } catch (error) {
    if (!(error instanceof McMillanError && error.code === "singular" && "A" in model)) throw error;
    return summarize(model, { ...options, invariant: true });
  }
}

export function questionsAbout(input: Input, onProgress: Options["onProgress"]): Questions {
  const { rtol, arithmetic, discrete, prove, inputs, outputs } = input;
  const shared = { inputs, outputs, onProgress };
  const source = once(() => sourceOf(input));
  const irrational = once(() => tolerancesAt(source(), input, { ...shared, discrete }));
  const options = (): Options => ({ ...(irrational() ?? { rtol, arithmetic }), ...shared });
  const model = (): ObjectModel => source().model();
  const summary = once(() => summaryOf(model(), { ...options(), prove, discrete }));
  // The page asks for more than the summary only where there is one.
  const analysis = (): Analysis => summary().analysis as Analysis;
  return {
    reading: () => readingOf(source(), input),
    summary(all) {
      const { analysis, invariant, sections } = all
        ? summaryOf(model(), { ...options(), prove, discrete, all })
        : summary();
      return {
        sections,
        json: formatJson(analysis ?? (invariant as ZerosResult)),
        map: analysis && { svg: plotPoleZero(analysis, { title: model().name }), roots: cardsOf(analysis) },
        rtol: analysis?.warnings.find((warning) => warning.rtol)?.rtol,
        rounded: analysis?.arithmetic === "float" && rtol === undefined && arithmetic !== "float",
        provable: !prove && !irrational() && Object.values(analysis?.stability?.proved ?? {}).includes(false),
        irrational: irrational() !== undefined,
      };
    },
    directions() {
      const [{ zeros, poles }, found] = [analysis(), directions(model(), options())];
      const roots = cardsOf({ zeros: directed(zeros, found.zeros), poles: directed(poles, found.poles) });
      const said = messages(analysis().warnings);
      return { roots, warnings: messages(found.warnings).filter((text) => !said.includes(text)) };
    },
    modes: () => modesOf(model(), analysis(), options()),
    verdict: (claims) => judge(model(), analysis(), claims, options()),
    form() {
      const [form, variable] = [smithMcMillan(model(), shared), analysis().discrete ? "z" : "s"];
      const exact = "The form takes every digit of the data as exact, so factors that only nearly cancel stay in it.";
      return {
        latex: formatForm(form, { latex: true, variable }),
        text: formatForm(form, { variable }),
        warnings: analysis().arithmetic === "float" ? [exact] : [],
      };
    },
    reduced(as) {
      const reduced = reduceModel(model(), { ...options(), as });
      const { order, ...shown } = show(reduced);
      const languages: Language[] =
        order > EVERY_LANGUAGE_UP_TO ? ["matlab", "python"] : ["matlab", "python", "julia", "scilab", "latex"];
      const code = Object.fromEntries(languages.map((language) => [language, formatModel(reduced, { language })]));
      const dropped = summary().sections.some(({ label }) => label === "BEWARE") ? [DROPS_A_MODE] : [];
      return { ...shown, code, warnings: [...dropped, ...messages(reduced.warnings)] };
    },
    tolerance: () => toleranceOf(model(), { ...shared, rtol }),
    exceptions: (name) => exceptionsOf(source(), name, { ...shared, discrete }),
  };
}
