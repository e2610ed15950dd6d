// The other programs that these tests run. Where one is missing its tests are left out, but never in CI.
import { execFile, spawnSync } from "node:child_process";
import { promisify } from "node:util";

export const PYTHON = process.env.PYTHON ?? "python3";

function isThere(what: string, program: string, ...args: string[]): boolean {
  if (spawnSync(program, args, { stdio: "ignore" }).status === 0) return true;
  if (process.env.MCMILLAN_ALL_TOOLS) throw new Error(`${what} is missing`);
  process.stderr.write(`Left out: the tests that need ${what}.\n`);
  return false;
}

export const hasPython = (...modules: string[]): boolean =>
  isThere(`Python with ${modules.join(", ")} (set PYTHON to choose one)`, PYTHON, "-c", `import ${modules.join(", ")}`);

export const hasOctave = (): boolean =>
  isThere("Octave with its control package", "octave-cli", "--no-init-file", "--eval", "pkg load control");

/** What the program prints. A failure shows all that it said. */
export async function run(
  program: string,
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv = {},
): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { cwd, env: { ...process.env, LC_ALL: "C.UTF-8", ...env } }))
      .stdout;
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${(error as { stdout?: string }).stdout ?? ""}`);
  }
}

export const octave = (code: string, cwd: string, env?: NodeJS.ProcessEnv): Promise<string> =>
  run("octave-cli", ["--no-init-file", "--no-history", "--quiet", "--eval", code], cwd, env);
