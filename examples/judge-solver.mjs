// Finds the tolerances with which another solver is right on your models, and fails if the one in use is not among them.
import { verify } from "mcmillan";

const TOLERANCE_IN_USE = 1e-9;

// Each is a gain of 1 with these zeros and poles, as a computation has left them.
const MODELS = [
  { zeros: [-1.00001], poles: [-1, -2] },
  { zeros: [-(0.1 + 0.2), -5], poles: [-0.3, -4, -7] },
];

/** Put a call of your own solver here. This one cancels a pole and a zero that lie within the tolerance. */
function solve({ zeros, poles }, tolerance) {
  const apart = (list, others) => list.filter((x) => others.every((y) => Math.abs(x - y) > tolerance * Math.abs(x)));
  return { zeros: apart(zeros, poles), poles: apart(poles, zeros) };
}

const factors = (roots) => roots.map((root) => `(s - (${root}))`).join("*");
const isRight = (tolerance) =>
  MODELS.every((model) => verify(`${factors(model.zeros)}/(${factors(model.poles)})`, solve(model, tolerance)).ok);

for (const tolerance of [1e-18, 1e-14, TOLERANCE_IN_USE, 1e-4])
  console.log(`${tolerance.toExponential(0)}: ${isRight(tolerance) ? "right" : "wrong"}`);
process.exitCode = isRight(TOLERANCE_IN_USE) ? 0 : 1;
