// Chromium, from the PATH or from CHROMIUM.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

/** The program that the variable names, or else the first of these on the PATH. */
export function programIn(variable: string, names: readonly string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[variable] || candidates.find(existsSync);
  if (!path) throw new Error(`${names[0]} was not found; install it, or set ${variable} to its path`);
  return path;
}

export function launch(): Promise<Browser> {
  const executablePath = programIn("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath, args });
}
