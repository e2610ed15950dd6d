// Compiles the AssemblyScript kernels and embeds the bytes, so that users need no await and no bundler setting.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

let binary;
const flags = ["-O3", "--converge", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];
const { error, stderr } = await asc.main(["kernels/assembly/index.ts", "--outFile", "kernels.wasm", ...flags], {
  writeFile(name, contents) {
    if (name.endsWith(".wasm")) binary = contents;
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
mkdirSync("kernels/generated", { recursive: true });
writeFileSync(
  "kernels/generated/binary.ts",
  `export const binary: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
