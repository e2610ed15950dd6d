// A rod in 299 cells, heated at one end and measured a third of the way along. The sensor sits on a node of
// every third mode, and exact rank decisions count those with no tolerance.
import { analyze } from "mcmillan";

const n = 299;
const cells = Array.from({ length: n }, (_, k) => k);
const A = cells.map((i) => cells.map((j) => (i === j ? -2 : Math.abs(i - j) === 1 ? 1 : 0)));
const B = cells.map((i) => [i === 0 ? 1 : 0]);
const C = [cells.map((j) => (j === 99 ? 1 : 0))];

const { poles, zeros, cancelledStates, arithmetic, warnings } = analyze({ A, B, C });
console.log(`${poles.length} poles and ${zeros.length} zeros; ${cancelledStates} states cancel (${arithmetic})`);
console.log(`slowest pole: ${poles.at(-1).re.toPrecision(6)}`);
for (const { message } of warnings) console.log(message);
