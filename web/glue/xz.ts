// Browsers unpack only gzip, which leaves Z3 four fifths larger than xz does.

import { XzReadableStream } from "xz-decompress";
import { compile, type Packed } from "./compile.ts";

/** On this thread, while the bytes still come. */
export async function compileXz(packed: Packed): Promise<WebAssembly.Module> {
  return compile(new XzReadableStream(packed as ReadableStream<Uint8Array>));
}
