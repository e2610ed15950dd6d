// Visits to the built page, each watched for requests, console errors and breaches of its policy.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launch } from "./chromium.js";

export const PAGE = new URL("../../dist/mcmillan.html", import.meta.url);
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

let browser: Browser;
let complaints: string[] = [];

beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());
afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  const seen = complaints;
  complaints = [];
  expect(seen).toEqual([]);
});

export async function visit(address = PAGE.href, options: BrowserContextOptions = {}): Promise<Page> {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, permissions, ...options });
  context.setDefaultTimeout(60_000);
  context.on("request", (request) => {
    const url = request.url();
    if (url !== address.split("#")[0] && !/^(?:blob|data):/.test(url)) complaints.push(`request: ${url}`);
  });
  // A breach of the policy is a console error too.
  context.on("console", (message) => message.type() === "error" && complaints.push(`console: ${message.text()}`));
  context.on("weberror", (failure) => complaints.push(`error: ${failure.error()}`));
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

/** Waits until a part of the page that is up to date shows the text. */
export async function shows(page: Page, selector: string, text: string | RegExp): Promise<void> {
  await page.locator(`${selector}:not(:has([aria-busy=true]))`).filter({ hasText: text, visible: true }).waitFor();
}

export async function settled(page: Page): Promise<void> {
  await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
}

export const press = (page: Page, name: string): Promise<void> =>
  page.getByRole("button", { name, exact: true }).click();

export const clipboard = (page: Page): Promise<string> => page.evaluate(() => navigator.clipboard.readText());

export async function download(page: Page, part: string, label: string): Promise<string> {
  const started = page.waitForEvent("download");
  await page.locator(part).getByRole("button", { name: label }).click();
  return readFileSync(await (await started).path(), "utf8");
}

export async function drop(page: Page, files: Record<string, Buffer | string>): Promise<void> {
  const encoded = Object.entries(files).map(([name, data]) => [name, Buffer.from(data).toString("base64")]);
  const dataTransfer = await page.evaluateHandle((list) => {
    const transfer = new DataTransfer();
    for (const [name, data] of list)
      transfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, encoded);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** No finding from axe, and nothing wider than the screen. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(AXE);
  const findings = await page.evaluate(`axe.run({ preload: false }).then(({ violations }) =>
    violations.map(({ id, impact, nodes }) => [id, impact, ...nodes.map(({ target }) => target)].join(" ")))`);
  expect(findings).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}

export async function typed(text, options = {}) {
  const page = await visit(PAGE.href, options);
  await page.getByLabel("Your model").and(page.locator("textarea")).fill(text);
  return page;
}

/** A chain of heat cells in Matrix Market files. */
export function chain(order) {
  const file = (rows, columns, entries) =>
    `%%MatrixMarket matrix coordinate real general\n${rows} ${columns} ${entries.length}\n${entries.join("\n")}\n`;
  const cells = Array.from({ length: order }, (_, k) => k + 1);
  const A = cells.flatMap((k) => [`${k} ${k} -2`, ...(k > 1 ? [`${k} ${k - 1} 1`, `${k - 1} ${k} 1`] : [])]);
  return { "A.mtx": file(order, order, A), "B.mtx": file(order, 1, ["1 1 1"]), "C.mtx": file(1, order, ["1 1 1"]) };
}
