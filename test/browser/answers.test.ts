// The verdicts, the table of modes and the check of another tool's answer.
import { expect, it } from "vitest";
import { download, expectAccessible, PHONE, press, settled, shows, typed } from "./visit.js";

it("puts first what a loop has cancelled", async () => {
  const page = await typed("P = tf(1, [1 -1]); K = tf([1 -1], [1 1]); T = feedback(P*K, 1)");
  await shows(page, "#summary .body > :first-child", /Beware.*UNSTABLE/);
  await shows(page, "#summary .verdicts", "Not internally stable (proved)");
  await shows(page, "#hidden", "1 cancelled pole1");
  expect(await page.getByRole("button", { name: "Prove" }).count()).toBe(0);
});

it("proves a verdict on request", async () => {
  const page = await typed("G = (s + 0.30000000000000004)/(s^2 + 1.4142135623730951*s + 2)");
  await shows(page, "#summary", "not proved");
  await press(page, "Prove");
  await shows(page, "#summary .verdicts", "Stable (proved)");
  await shows(page, "#settings-notice", "proofs");
});

it("has a table of modes that sorts, follows the map and is saved", async () => {
  const page = await typed(
    "ss([0 1 0; -4 -0.4 1; 0 0 -1], [0; 1; 1], [1 0 0], 0, 'StateName', {'=x', '<b>v', 'gust'})",
    PHONE,
  );
  await shows(page, "#modes", /−1\s*1\s*0\.1592\s*1\s*gust 100%.*2\s*0\.3183\s*0\.1.*<b>v 50%/s);
  const poles = () => page.locator("#modes td:first-child").allTextContents();
  await press(page, "Damping");
  expect(await poles()).toEqual(["−0.2 + 1.98997i", "−1"]);
  await press(page, "−1");
  await shows(page, ".cards", "Pole at −1");
  await page.getByLabel("Zero or pole").selectOption({ label: "Pole at −0.2 + 1.98997i" });
  await shows(page, "#modes [aria-current=true]", "−0.2 + 1.98997i");
  expect(await download(page, "#modes", "Download CSV")).toContain(`"'=x"`);
  await settled(page);
  await expectAccessible(page);
});

it("checks another tool's zeros, again when the model changes, and marks its faults on a map", async () => {
  const page = await typed("G = ss([-1 0 0; 0 -2 0; 0 0 5], [1; 1; 0], [1 1 1], 0)");
  await settled(page);
  await page.getByLabel("Its zeros").fill("z =\n\n   5.0000\n   0.7000\n");
  await shows(page, "#check", /NOT right.*1 missing zero.*1\.5.*2 spurious zeros.*hidden mode/s);
  expect(
    await Promise.all(["missing", "spurious"].map((fault) => page.locator(`#check .zeros .${fault}`).count())),
  ).toEqual([1, 2]);
  await expectAccessible(page);
  await page.fill("#text", "G = (s - 5)*(s - 0.7)/(s + 1)^3");
  await shows(page, "#check", "the answer is right");
  await page.getByLabel("Its poles").fill("-1\nminus one");
  await shows(page, "#check", "Its poles, line 2, column 1");
});

it("ties a polynomial's eigenvalues to the map, and gives a free structure no transfer matrix", async () => {
  const page = await typed("e = polyeig([2 0; 1 3], [3 0; 0 1], [1 0; 0 0])");
  await press(page, "−3");
  await shows(page, ".cards", "Zero at −3");
  await page.fill("#text", "M = [2 0; 0 1]; K = [6 -2; -2 4]; w2 = eig(K, M)");
  await shows(page, "#modes", "2.236");
  await settled(page);
  expect(await page.locator(":is(#reduced, #form):visible").count()).toBe(0);
});
