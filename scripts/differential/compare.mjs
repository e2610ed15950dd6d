// Whether the library reads a script as its interpreter did.

const POINT = { re: 0.3, im: 1.7 };

/**
 * `answer` lists the rows, the columns, the sample time and the parts of each entry of x.
 * The verdict is "same", "refused", or else what we read.
 */
export function verdict({ parse, rmeval, McMillanError }, language, script, answer) {
  let [model, value] = [];
  try {
    model = parse(script, { language, model: "x" });
    value = rmeval(model, POINT, { arithmetic: "float", complex: true });
  } catch (error) {
    if (error instanceof McMillanError) return "refused";
    throw error;
  }
  const entries = value.flat().flatMap(({ re, im }) => [re, im]);
  const ours = [value.length, value[0]?.length ?? model.R?.columns ?? 0, model.dt ?? 0, ...entries];
  // A constant is the same at any sample time, and an empty matrix is no model whatever its sides.
  const isSame = (x, k) => (k === 2 && model.R) || Math.abs(x - answer[k]) <= 1e-9 * (1 + Math.abs(x));
  if (entries.length === 0 && answer.length === 3) return "same";
  return ours.length === answer.length && ours.every(isSame) ? "same" : ours.map((x) => +x.toPrecision(6)).join(" ");
}
