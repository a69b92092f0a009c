import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { compress, init } from "@bokuweb/zstd-wasm";
import zopfli from "@gfx/zopfli";

/** A higher level needs a larger window, which the decoder copies for each block. */
const ZSTD_LEVEL = 19;

export function hash(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}

/** Packs, or finds what an earlier build made of the same content. Z3 takes half a minute. */
async function kept(bytes: Buffer, ending: string, make: () => Promise<Uint8Array>): Promise<Buffer> {
  const file = `target/packed/${hash(bytes)}.${ending}`;
  if (!existsSync(file)) {
    mkdirSync("target/packed", { recursive: true });
    writeFileSync(file, await make());
  }
  return readFileSync(file);
}

/** Zopfli's gzip is some 4% smaller than zlib's. */
export function pack(content: string | Buffer): Promise<Buffer> {
  const bytes = Buffer.from(content);
  return kept(bytes, "gz", () => zopfli.gzipAsync(bytes, { numiterations: 8 }));
}

export function packTightly(bytes: Buffer): Promise<Buffer> {
  return kept(bytes, "zst", () => init().then(() => compress(bytes, ZSTD_LEVEL)));
}
