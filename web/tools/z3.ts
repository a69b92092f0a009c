// Z3's wasm build, made ready for a worker.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { transform } from "esbuild";
import { Z3_MEMORY_BYTES } from "../glue/z3-memory.ts";

const BUILD = "node_modules/z3-solver/build";

/** Lowers the minimum of the imported memory, in place and at the same length. */
function withModestMemory(wasm: Buffer): Buffer {
  // The name `env.memory`, the kind, and the flags for a shared memory with a maximum; then 32768 pages.
  const declaration = Buffer.from("\x03env\x06memory\x02\x03\x80\x80\x02", "latin1");
  const at = wasm.indexOf(declaration);
  if (at < 0) throw new Error("z3-built.wasm no longer imports its memory as expected");
  const pages = Z3_MEMORY_BYTES >> 16;
  wasm.set([0x80 | (pages & 0x7f), 0x80 | ((pages >> 7) & 0x7f), pages >> 14], at + declaration.length - 3);
  return wasm;
}

export function packedZ3(): Buffer {
  const { version } = JSON.parse(readFileSync("node_modules/z3-solver/package.json", "utf8"));
  const kept = `target/tools/z3-${version}-${Z3_MEMORY_BYTES}.bin`;
  if (!existsSync(kept))
    writeFileSync(kept, gzipSync(withModestMemory(readFileSync(`${BUILD}/z3-built.wasm`)), { level: 9 }));
  return readFileSync(kept);
}

/** It defines `initZ3`, and cannot be bundled. */
export async function z3Script(): Promise<string> {
  return (await transform(readFileSync(`${BUILD}/z3-built.js`, "utf8"), { minify: true })).code;
}
