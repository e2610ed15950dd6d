// The input as the fragment of a link, which a browser never sends to a server.
import type { Input } from "../protocol.js";

/** Longer links do not survive mail and chat programs, nor every browser. */
const LONGEST = 60_000;

export const LANGUAGES = ["matlab", "python", "julia", "scilab", "latex"] as const;
export const ARITHMETICS = ["exact", "guided", "float"] as const;

const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (c) => c.charCodeAt(0));

/** Undefined if the input is too large for a link. The last field shows that the link is whole. */
export function toFragment({ files, parameters, text, ...settings }: Input): string | undefined {
  if (files.some(({ bytes }) => bytes.length > LONGEST)) return undefined;
  const fields = [
    ...Object.entries(settings).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, Array.isArray(value) ? JSON.stringify(value) : String(value)]],
    ),
    ...parameters.map(({ name, value }) => ["set", `${name}=${value}`]),
    ...parameters.flatMap(({ name, rootOf }) => (rootOf ? [["root", `${name}=${rootOf}`]] : [])),
    ...files.map(({ name, bytes }) => ["file", `${name}:${toBase64(bytes)}`]),
    ...(files.length > 0 ? [] : [["text", text]]),
  ];
  const body = new URLSearchParams(fields).toString().replaceAll("*", "%2A");
  return body.length > LONGEST ? undefined : `#v=1&${body}&end`;
}

function split(field: string, at: number): [string, string] {
  if (at < 1) throw new SyntaxError("no name");
  return [field.slice(0, at), field.slice(at + 1)];
}

function member<T extends string>(choices: readonly T[], given: string | null): T | undefined {
  const found = choices.find((choice) => choice === given);
  if (given !== null && !found) throw new SyntaxError("no such choice");
  return found;
}

function signals(given: string | null): Input["inputs"] {
  const list: unknown = given === null ? undefined : JSON.parse(given);
  const isSignal = (key: unknown): boolean => typeof key === "string" || Number.isInteger(key);
  if (list === undefined || (Array.isArray(list) && list.every(isSignal))) return list;
  throw new SyntaxError("no list of signals");
}

/** Undefined for a damaged link, since half a model may well be another model. */
export function fromFragment(fragment: string): Input | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const rtol = fields.has("rtol") ? Number(fields.get("rtol")) : undefined;
  if (fields.has("v") && (fields.get("v") !== "1" || !fields.has("end"))) return undefined;
  if (rtol !== undefined && !(rtol >= 0 && rtol < Infinity)) return undefined;
  try {
    const discrete = member(["true", "false"], fields.get("discrete"));
    const [values, roots] = ["set", "root"].map(
      (key) => new Map(fields.getAll(key).map((field) => split(field, field.indexOf("=")))),
    );
    return {
      text: fields.get("text") ?? "",
      name: fields.get("name") ?? undefined,
      files: fields
        .getAll("file")
        .map((field) => split(field, field.lastIndexOf(":")))
        .map(([name, data]) => ({ name, bytes: fromBase64(data) })),
      parameters: [...values].map(([name, value]) => ({ name, value, rootOf: roots.get(name) })),
      model: fields.get("model") ?? undefined,
      language: member(LANGUAGES, fields.get("language")),
      arithmetic: member(ARITHMETICS, fields.get("arithmetic")),
      discrete: discrete && discrete === "true",
      rtol,
      prove: member(["true"], fields.get("prove")) && true,
      inputs: signals(fields.get("inputs")),
      outputs: signals(fields.get("outputs")),
    };
  } catch {
    return undefined;
  }
}
