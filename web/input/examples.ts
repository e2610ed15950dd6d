// One-click examples. Each opens with a comment that says what to look for.
import type { Input } from "../protocol.js";

export const EXAMPLES: Readonly<Record<string, Partial<Input> & { text: string }>> = {
  "A zero in no entry": {
    text: `% No entry has a zero, yet the matrix has one, at s = 1. Point at it on the map to see which input it blocks.
G = [1/(s+1), 2/(s+3)
     1/(s+1), 1/(s+1)]`,
  },
  "A hidden unstable mode": {
    text: `% The transfer function is stable. The system is not: no input reaches the mode at 2.
A = [-1 1 0; 0 -3 1; 0 0 2];
B = [0; 1; 0];
C = [1 0 1];`,
  },
  "A parameter": {
    text: `% Move the slider: the zero crosses into the right half-plane, and at some values the structure changes.
G = [1/(s+1), k/(s+3)
     1/(s+1), 1/(s+1)]`,
    parameters: [{ name: "k", value: "2" }],
  },
  "A near cancellation": {
    text: `% The zero misses a pole by 1e-7. Whether they cancel depends on the tolerance: try the one that the warning names.
G = (s + 1.0000001)/((s + 1)*(s + 2))`,
  },
  "A singular pencil": {
    text: `% The determinant is zero for every s, yet there is one true eigenvalue.
P = [s-2, 0, 0, 0
     0,   s, 1, 0
     0,   0, 0, s
     0,   0, 0, 1]`,
  },
  "A structure": {
    text: `% Two masses on springs, with a force on the first. The second absorbs its motion at 2 rad/s: see the zeros.
M = [2 0; 0 1]; C = [0.2 0; 0 0]; K = [6 -2; -2 4];
sys = mechss(M, C, K, [1; 0], [1 0])`,
  },
  "A matrix polynomial": {
    text: `% A quadratic eigenvalue problem. Its leading matrix is singular, so one eigenvalue is infinite.
P0 = [2 0; 1 3]; P1 = [3 0; 0 1]; P2 = [1 0; 0 0];
e = polyeig(P0, P1, P2)`,
  },
  "Sampled, in Python": {
    text: `# A sampled plant is stable inside the unit circle. Choose T below to see where feedback moves the poles.
import control as ct
G = ct.tf([1, 1.4], [1, -1.2, 0.52], 0.1)
T = ct.feedback(0.2*G, 1)`,
    model: "G",
  },
};
