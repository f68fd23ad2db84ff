// Compiles kernels/simd.ts to WebAssembly, and writes it as a source file. With --print it writes nothing.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { ROOT } from "./project.mjs";

// Binaryen inlines only the smallest functions by default, and a call in an inner loop would cost more than its work.
const { default: binaryen } = await import("assemblyscript/binaryen");
binaryen.setAlwaysInlineMaxSize(80);

let binary;
const { error, stderr } = await asc.main(
  [
    join(ROOT, "kernels", "simd.ts"),
    ..."-O3 --enable simd --runtime stub --importMemory --noExportMemory --outFile simd.wasm".split(" "),
  ],
  { writeFile: (_, bytes) => (binary = bytes) },
);
if (error) throw new Error(String(stderr));
const source = `// \`npm run kernels\` makes this from kernels/simd.ts.
export const SIMD_BINARY =
  "${Buffer.from(binary).toString("base64")}";
`;
if (process.argv.includes("--print")) process.stdout.write(source);
else writeFileSync(join(ROOT, "src", "numerics", "kernels", "binary.ts"), source);
