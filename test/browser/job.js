// The same work for Node, a page and a worker.
import { analyze, crossCheck, formatForm, McMillanError, plotPoleZero, read, smithMcMillan } from "mcmillan";
import { closedFormRoots } from "mcmillan/symbolic";

const MODEL = "[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]";

/** Large enough for the blocked kernels, and for the WebAssembly memory to grow. */
function chain(order) {
  const matrix = (rows, columns, entry) =>
    Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
  return {
    A: matrix(order, order, (i, j) => (i === j ? -2 : Math.abs(i - j) === 1 ? 1 : 0)),
    B: matrix(order, 1, (i) => Number(i === 0)),
    C: matrix(1, order, (_, j) => Number(j === 0)),
  };
}

function refusal() {
  try {
    return analyze("1/(s - s)");
  } catch (error) {
    return error instanceof McMillanError && error.code;
  }
}

export function job(matFile) {
  const count = (roots) => roots.reduce((sum, root) => sum + root.multiplicity, 0);
  const phases = new Set();
  const large = analyze(chain(150), { arithmetic: "float", onProgress: (phase) => phases.add(phase) });
  return {
    zeros: ["exact", "guided", "float"].map((arithmetic) => analyze(MODEL, { arithmetic }).zeros[0].re.toFixed(9)),
    digits: analyze("s^2 - 2", { digits: 30 }).zeros[1].precise.re.toPrecision(30),
    large: [count(large.poles), count(large.zeros), phases.size > 0],
    agree: crossCheck(MODEL).agree,
    file: analyze(read(new Uint8Array(matFile), "model.mat")).degree,
    form: formatForm(smithMcMillan(MODEL)),
    roots: closedFormRoots("s^2 - 2").zeros.roots.map((root) => root.value.text("fractions")),
    refusal: refusal(),
    picture: plotPoleZero(analyze(MODEL), { title: "<script>alert(1)</script> & \u0000" }),
  };
}
