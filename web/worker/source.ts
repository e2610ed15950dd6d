// The input as the library's readers take it, and the model that they find in it.
import {
  formatJson,
  type ListedModel,
  listModels,
  McMillanError,
  type NamedFile,
  type ReadOptions,
  readFiles,
} from "mcmillan";
import { partOf } from "../parts.js";
import type { Input } from "../protocol.js";
import { attempt } from "./attempt.js";
import type { ObjectModel } from "./shown.js";
import { textOf } from "./values.js";

export interface Source {
  readonly files: readonly NamedFile[];
  readonly options: ReadOptions;
  readonly models: readonly ListedModel[];
  model(): ObjectModel;
}

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Each comparison reads the text again. */
const MOST_COMPARED = 12;

const SIMULINK =
  "a Simulink diagram is no linear model yet. In MATLAB, run sys = linearize('NAME'); save('plant.mat', 'sys'), and open plant.mat here";

function modelIn(files: readonly NamedFile[], options: ReadOptions): ObjectModel {
  const diagram = files.find(({ name }) => /\.(?:slx|mdl)$/i.test(name));
  if (diagram) throw new McMillanError("file", SIMULINK, { file: diagram.name });
  const model = readFiles(files, options);
  const [{ name: file }] = files;
  const isPart = files.length === 1 && partOf(file) && "R" in model;
  if (isPart)
    throw new McMillanError("model", "this is only one matrix of a model. Open the others too, such as A, B and C", {
      file,
    });
  return model;
}

/** A rate that the model states is kept. */
function inTimeDomain(model: ObjectModel, discrete: boolean | undefined): ObjectModel {
  return discrete === undefined || (discrete && model.dt) ? model : { ...model, dt: discrete ? -1 : 0 };
}

/** Without the matrices that a listed system is made of, unless they are chosen. */
function distinct(models: readonly ListedModel[], read: (name: string) => ObjectModel, chosen?: string): ListedModel[] {
  const matrices = ({ name }: ListedModel): string | undefined => {
    const found = attempt(() => read(name));
    if (!("value" in found)) return undefined;
    const { A, B, C, N, D } = found.value as Partial<Record<"A" | "B" | "C" | "N" | "D", unknown>>;
    return formatJson(A ? { A, B, C } : N ? { N, D } : found.value);
  };
  const isSet = ({ name }: ListedModel): boolean => name.includes(", ") && !name.endsWith(")");
  const systems = once(() =>
    models
      .filter((model) => !isSet(model))
      .slice(0, MOST_COMPARED)
      .flatMap((model) => matrices(model) ?? []),
  );
  return models.filter((model) => !isSet(model) || model.name === chosen || !systems().includes(matrices(model) ?? ""));
}

export function sourceOf({ text, name = "", files: attached, parameters, model, language, discrete }: Input): Source {
  const files = attached.length > 0 ? attached : [{ name, bytes: text }];
  const set = Object.fromEntries(parameters.map((parameter) => [parameter.name, textOf(parameter)]));
  const read = (wanted?: string): ObjectModel => modelIn(files, { set, language, model: wanted });
  const listing = attempt(() => listModels(files, undefined, { set, language }));
  // Reading the model fails in the same way, and reports it.
  const all = "value" in listing ? listing.value : [];
  // A chosen model that cannot be read stays chosen. Only one that is gone gives way, and then the page says so.
  const tried =
    model === undefined || all.some((listed) => listed.name === model) ? undefined : attempt(() => read(model));
  const isGone = tried && "failure" in tried && tried.failure.reason.includes("no model named");
  const options = { set, language, model: isGone ? undefined : model };
  return {
    files,
    options,
    models: attached.length > 0 || all.length < 2 ? all : distinct(all, read, model),
    model: once(() => inTimeDomain(read(options.model), discrete)),
  };
}
