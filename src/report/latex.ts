// A user's name for the variable, as LaTeX that can only ever print it.
import { visible } from "./text.js";

const GREEK: Readonly<Record<string, string>> = {
  α: "alpha",
  β: "beta",
  γ: "gamma",
  δ: "delta",
  ζ: "zeta",
  η: "eta",
  θ: "theta",
  λ: "lambda",
  μ: "mu",
  ν: "nu",
  ξ: "xi",
  ρ: "rho",
  σ: "sigma",
  τ: "tau",
  ω: "omega",
};

const COMMANDS: Readonly<Record<string, string>> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

export function latexName(name: string): string {
  if (/^[A-Za-z]$/.test(name)) return name;
  const greek = Object.entries(GREEK).find((spellings) => spellings.includes(name));
  if (greek) return `\\${greek[1]}`;
  const escaped = visible(name).replace(/[\\^~<>|{}$&#%_]/g, (c) => (COMMANDS[c] ? `\\${COMMANDS[c]}{}` : `\\${c}`));
  return `\\text{${escaped}}`;
}
