import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import zopfli from "@gfx/zopfli";

/** Zopfli's gzip is some 4% smaller than zlib's, and too slow for Z3. */
const MOST_FOR_ZOPFLI = 4 << 20;

export function hash(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}

/** Gzips, or finds what an earlier build made of the same content. */
export async function pack(content: string | Buffer): Promise<Buffer> {
  const [bytes, kept] = [Buffer.from(content), `target/packed/${hash(content)}.gz`];
  if (!existsSync(kept)) {
    mkdirSync("target/packed", { recursive: true });
    const isSmall = bytes.length <= MOST_FOR_ZOPFLI;
    writeFileSync(kept, isSmall ? await zopfli.gzipAsync(bytes, { numiterations: 8 }) : gzipSync(bytes, { level: 9 }));
  }
  return readFileSync(kept);
}
