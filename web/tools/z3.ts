// Z3's wasm build, made ready for a worker.

import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import { Z3_MEMORY_BYTES } from "../glue/z3-memory.ts";

const BUILD = "node_modules/z3-solver/build";

/** With the minimum of its imported memory lowered, in place and at the same length. */
export function z3Wasm(): Buffer {
  const wasm = readFileSync(`${BUILD}/z3-built.wasm`);
  // The name `env.memory`, the kind, and the flags for a shared memory with a maximum; then 32768 pages.
  const declaration = Buffer.from("\x03env\x06memory\x02\x03\x80\x80\x02", "latin1");
  const at = wasm.indexOf(declaration);
  if (at < 0) throw new Error("z3-built.wasm no longer imports its memory as expected");
  const pages = Z3_MEMORY_BYTES >> 16;
  wasm.set([0x80 | (pages & 0x7f), 0x80 | ((pages >> 7) & 0x7f), pages >> 14], at + declaration.length - 3);
  return wasm;
}

/** It defines `initZ3`, and cannot be bundled. */
export async function z3Script(): Promise<string> {
  return (await transform(readFileSync(`${BUILD}/z3-built.js`, "utf8"), { minify: true })).code;
}
