// The main path of the page in Firefox, from the PATH or from FIREFOX. Playwright drives only its own build of it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { expect, it } from "vitest";
import { folderWith } from "../cli/support.js";
import { programIn } from "./chromium.js";

const PAGE = new URL("../../dist/mcmillan.html", import.meta.url);

it("answers typed text, a parameter, a file and Back in Firefox", async () => {
  const executablePath = programIn("FIREFOX", ["firefox-esr", "firefox"]);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const shows = (selector: string, text: string) =>
      expect.poll(() => page.$eval(selector, (part) => part.textContent), { timeout: 60_000 }).toContain(text);
    await page.goto(PAGE.href);
    await page.type("#text", "G = [1/(s+1), k/(s+3); 1/(s+1), 1/(s+1)]");
    await shows("#problem", "Make k a parameter");
    await page.click("#problem .primary");
    await shows("#summary", "2×2, normal rank 2");
    await shows(".parameter", "Stable for every real k");
    await shows("#reduced", "Copy for");
    expect(await page.$$("#map .poles [data-root]")).toHaveLength(2);
    expect(await page.$$("#model .katex")).not.toHaveLength(0);

    const file = join(folderWith(), "plant.m");
    writeFileSync(file, "sys = ss([-1 0; 0 2], [1; 0], [1 1], 0);");
    await (await page.$("input#picker"))?.uploadFile(file);
    await shows("#summary", "UNSTABLE");
    await page.evaluate(() => history.back());
    await shows("#summary", "2×2, normal rank 2");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
