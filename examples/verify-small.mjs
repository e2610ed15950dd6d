// Verifying a textbook example: the exact structure, the Smith–McMillan form and a null vector.
import { analyze, formatForm, rmnull, smithMcMillan } from "mcmillan";

const R = "[1/(s+1), 0, (s-1)/((s+1)*(s+2)); -1/(s-1), 1/(s+2), 1/(s+2)]";

const { rank, degree, zeros, rightIndices, arithmetic } = analyze(R);
console.log(
  `rank ${rank}, degree ${degree}, zeros at ${zeros.map((z) => z.re)}, right indices ${rightIndices} (${arithmetic})`,
);
console.log(formatForm(smithMcMillan(R)));

const vector = rmnull(R).right.map(([entry]) => entry.map((x) => x.toFraction()).join(" "));
console.log(`null vector, ascending coefficients: ${vector.join(" | ")}`);
