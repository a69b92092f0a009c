import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { constants, gzipSync } from "node:zlib";
import { compress, init } from "@bokuweb/zstd-wasm";

/** A higher level needs a larger window, which the decoder copies for each block. */
const ZSTD_LEVEL = 19;

export function hash(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}

export function pack(content: string | Buffer): Buffer {
  return gzipSync(content, { level: constants.Z_BEST_COMPRESSION });
}

/** Z3 takes half a minute, so the result is kept for the next build. */
export async function packTightly(bytes: Buffer): Promise<Buffer> {
  const file = `target/packed/${hash(bytes)}.zst`;
  if (!existsSync(file)) {
    await init();
    mkdirSync("target/packed", { recursive: true });
    writeFileSync(file, compress(bytes, ZSTD_LEVEL));
  }
  return readFileSync(file);
}
