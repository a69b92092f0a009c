// From packed bytes to a wasm module.

export type Packed = ReadableStream<BufferSource>;

export function compile(bytes: ReadableStream<Uint8Array>): Promise<WebAssembly.Module> {
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "content-type": "application/wasm" } }));
}

/** In a worker with the script of `entries/unpacker.ts`, since unpacking would hold up the page. */
export function compileAside(packed: Packed, script: string): Promise<WebAssembly.Module> {
  const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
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
