// Browsers unpack only gzip, which leaves Z3 two thirds larger than zstd does.

import { Decompress } from "fzstd";
import { compile, type Packed } from "./compile.ts";

function unpacking(): TransformStream<Uint8Array, Uint8Array> {
  const decoder = new Decompress();
  return new TransformStream({
    start(controller): void {
      decoder.ondata = (chunk): void => controller.enqueue(chunk);
    },
    transform: (chunk): void => void decoder.push(chunk),
    flush: (): void => void decoder.push(new Uint8Array(), true),
  });
}

/** On this thread, while the bytes still come. */
export function compileZstd(packed: Packed): Promise<WebAssembly.Module> {
  return compile((packed as ReadableStream<Uint8Array>).pipeThrough(unpacking()));
}
