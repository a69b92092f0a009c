import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { constants, gzipSync } from "node:zlib";

export function hash(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}

export function pack(content: string | Buffer): Buffer {
  return gzipSync(content, { level: constants.Z_BEST_COMPRESSION });
}

/** Z3 takes half a minute, so the result is kept for the next build. */
export function packTightly(bytes: Buffer): Buffer {
  const file = `target/packed/${hash(bytes)}.xz`;
  if (!existsSync(file)) {
    mkdirSync("target/packed", { recursive: true });
    writeFileSync(file, execFileSync("cargo", ["xtask", "xz"], { input: bytes, maxBuffer: Number.POSITIVE_INFINITY }));
  }
  return readFileSync(file);
}
