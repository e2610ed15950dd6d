// What was understood of the input, and what was not.
import { formatJson, readFiles } from "mcmillan";
import type { Answer, Failure, Input, Understood } from "../protocol.js";
import { attempt } from "./attempt.js";
import { show } from "./shown.js";
import type { Source } from "./source.js";

/** Why the first of the other models cannot be read, if that lies at a place in the text. */
function failureBeside({ files, options, models }: Source): Failure | undefined {
  const broken = models.find(({ name, error }) => error && name !== options.model);
  const outcome = broken && attempt(() => readFiles(files, { ...options, model: broken.name }));
  if (!outcome || !("failure" in outcome) || !outcome.failure.place.line) return undefined;
  return { ...outcome.failure, reason: `${broken.name} cannot be read: ${outcome.failure.reason}` };
}

function understood(source: Source, input: Input): Understood {
  const [model, { models, options }] = [source.model(), source];
  const { name, notes = [] } = model;
  const { rows, columns } =
    models.find((other) => other.name === (name ?? options.model ?? "ans")) ?? (models.length === 1 ? models[0] : {});
  const isImaginary = /(?<![\w.])I(?!\w)/.test(input.text) && !options.set?.I && formatJson(model).includes('"im":');
  const remarks = [
    ...(input.model === options.model ? [] : [`There is no model named ${input.model} any more, so this one is taken`]),
    ...(isImaginary && !notes.some((text) => text.includes("imaginary unit"))
      ? ["I is read as the imaginary unit"]
      : []),
  ];
  const roots = input.parameters.flatMap(({ name, rootOf }) =>
    rootOf
      ? [
          `${name} is the root of ${rootOf}. It is written out as a long decimal, which leaves tiny terms that do not count`,
        ]
      : [],
  );
  const names = (given: unknown, length = 0): string[] =>
    Array.from({ length }, (_, k) =>
      Array.isArray(given) && given.length === length && typeof given[k] === "string" ? given[k] : "",
    );
  return {
    name,
    signals: { inputs: names(model.inputNames, columns), outputs: names(model.outputNames, rows) },
    notes: [...remarks, ...roots, ...notes],
    ...(isImaginary && { offer: "I" }),
    ...show(model, rows && columns ? [rows, columns] : undefined),
  };
}

export function readingOf(source: Source, input: Input): Answer<"reading"> {
  return { models: source.models, taken: attempt(() => understood(source, input)), beside: failureBeside(source) };
}
