// From gzipped bytes to a wasm module.

type Packed = ReadableStream<BufferSource>;

/** It refers to nothing outside itself, since its text is also a worker's. */
export function compile(packed: Packed): Promise<WebAssembly.Module> {
  const headers = { "content-type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(packed.pipeThrough(new DecompressionStream("gzip")), { headers }));
}

/** Takes chunks and then nothing. Safari cannot transfer a stream. */
function serve(compileHere: typeof compile): void {
  const start = (controller: ReadableStreamDefaultController<BufferSource>): void => {
    addEventListener("message", ({ data }) => (data ? controller.enqueue(data) : controller.close()));
  };
  compileHere(new ReadableStream({ start })).then(
    (module) => postMessage(module),
    (error: unknown) => postMessage(String(error)),
  );
}

/** Browsers inflate on the thread that asks, and Z3 would hold up the page. */
export function compileAside(packed: Packed): Promise<WebAssembly.Module> {
  const address = URL.createObjectURL(new Blob([`(${serve})(${compile})`], { type: "text/javascript" }));
  const worker = new Worker(address);
  return new Promise<WebAssembly.Module>((resolve, reject) => {
    worker.onmessage = ({ data }): void => (typeof data === "string" ? reject(new Error(data)) : resolve(data));
    worker.onerror = worker.onmessageerror = (): void => reject(new Error("a worker could not start"));
    const send = (chunk?: BufferSource): void => worker.postMessage(chunk);
    packed.pipeTo(new WritableStream({ write: send, close: send })).catch(reject);
  }).finally(() => {
    worker.terminate();
    URL.revokeObjectURL(address);
  });
}
