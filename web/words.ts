// The library's messages, as the page says them.
import type { Place } from "mcmillan";
import type { Failure } from "./protocol.js";

/** Advice to give one of the command's flags is left out, as the page has controls for them. */
export function withoutFlags(text: string): string {
  const [first, ...rest] = text.replace(/ \([^()]*--[a-z]{3}[^()]*\)/g, "").split("; ");
  return [first, ...rest.filter((clause) => !/(?:^| )--[a-z]{3}/.test(clause))].join("; ");
}

/** A message may begin with a name, whose case must stay. */
export function sentence(text: string): string {
  const plain = withoutFlags(text).replace(/^(?:the|this|an?|no|there|it|expected|found) (?!has )/, (word) =>
    capitalized(word),
  );
  return /[.?]$/.test(plain) ? plain : `${plain}.`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function placeText({ file, entry, line, column }: Place): string {
  const lines = line && `${file || entry ? "line" : "Line"} ${line}`;
  return [file, entry?.replace("option set", "Parameter"), lines, column && `column ${column}`]
    .filter(Boolean)
    .join(", ");
}

/** With its place, if that is a line. */
export function failureText({ reason, place }: Failure): string {
  return sentence(place.line ? `${placeText(place)}: ${reason}` : reason);
}
