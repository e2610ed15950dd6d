// Small scripts that each leave a value in x. A language gives lists of templates, in which $1 and $2 are operands.

/** The items of a list that has ¦ or a line end between them. ⏎ is a line end within an item. */
const items = (text = "") =>
  text
    .split(/[¦\n]/)
    .map((item) => item.trim().replaceAll("⏎", "\n"))
    .filter(Boolean);

function seeded(seed) {
  let state = seed;
  return (list) => {
    state = (state * 48271) % 2147483647;
    return list[Math.floor((state / 2147483647) * list.length)];
  };
}

const fill = (template, a, b) => template.replace(/\$[12]/g, (mark) => (mark === "$1" ? a : b));
const pairs = (first, second, make) => first.flatMap((a) => second.map((b) => make(a, b)));

/** Every function of every operand, samples of the pairs, and samples of two steps, which show a wrong shape or type. */
function computations(lists, pick, size) {
  const [operands, unary, binary] = [lists.operands, lists.unary, lists.binary].map(items);
  const step = (name) =>
    pick([0, 1])
      ? fill(pick(unary), name)
      : fill(
          pick(binary),
          ...pick([
            [name, "b"],
            ["b", name],
            [name, name],
          ]),
        );
  const start = () => `a = ${pick(operands)};\nb = ${pick(operands)};\n`;
  return [
    ...pairs(unary, operands, (template, a) => `a = ${a};\nx = ${fill(template, "a")};`),
    ...binary.flatMap((template) =>
      Array.from({ length: size / 100 }, () => `${start()}x = ${fill(template, "a", "b")};`),
    ),
    ...Array.from({ length: size }, () => `${start()}c = ${step("a")};\nx = ${step("c")};`),
  ];
}

/** A value gets a second name in some way, one of the two is changed in place, and the other is looked at. */
function changes({ arrays, aliases, mutations }) {
  const both = (start, mutation) => [
    `${start}${fill(mutation, "b")}\nx = a;`,
    `${start}${fill(mutation, "a")}\nx = b;`,
  ];
  const starts = pairs(items(arrays), items(aliases), (a, alias) => `a = ${a};\n${alias}\n`);
  const alone = pairs(items(arrays), items(mutations), (a, mutation) => `a = ${a};\n${fill(mutation, "a")}\nx = a;`);
  return { alone, shared: pairs(starts, items(mutations), both).flat() };
}

export function generate(language, seed, size) {
  const pick = seeded(seed);
  const { alone, shared } = changes(language);
  const all = [
    ...items(language.programs),
    ...computations(language.numbers, pick, size),
    ...(language.models ? computations(language.models, pick, size / 2) : []),
    ...alone,
    ...(shared.length > 0 ? Array.from({ length: size }, () => pick(shared)) : []),
  ];
  return [...new Set(all)];
}
