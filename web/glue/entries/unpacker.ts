// A worker that compiles one module. It takes chunks and then nothing, since Safari cannot transfer a stream.

import { compileXz } from "../xz.ts";

function start(controller: ReadableStreamDefaultController<BufferSource>): void {
  addEventListener("message", ({ data }) => (data ? controller.enqueue(data) : controller.close()));
}

compileXz(new ReadableStream({ start })).then(
  (module) => postMessage(module),
  (error: unknown) => postMessage(String(error)),
);
