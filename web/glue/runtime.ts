// The large parts, each gzipped by us: a static host may neither compress nor know wasm's MIME type.

export const PARTS = ["core", "worker", "z3", "notices", "shell"] as const;
export type Part = (typeof PARTS)[number];

/** Gives the packed bytes of a part, and tells the share of them that has come. */
export type Source = (part: Part, progress: (share: number) => void) => Promise<ReadableStream<BufferSource>>;

/** A percentage, `ready` or `failed`. */
export type Loading = number | "ready" | "failed";

/** Keeps a result, but not a failure. */
export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => {
    made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    });
    return made;
  };
}

export class Runtime {
  readonly core: () => Promise<WebAssembly.Module> = once(() => this.#compile("core"));
  readonly worker: () => Promise<string> = once(() => this.text("worker"));
  readonly z3: () => Promise<WebAssembly.Module> = once(() => this.#compile("z3"));
  onprogress: (percent: number) => void = () => {};

  constructor(readonly source: Source) {}

  /** Starts the downloads. Whoever needs one hears of its failure. */
  prefetch(): this {
    for (const load of [this.core, this.worker, this.z3]) load().catch(() => {});
    return this;
  }

  async text(part: Part): Promise<string> {
    return (await this.#unpack(part)).text();
  }

  async #unpack(part: Part): Promise<Response> {
    const packed = await this.source(part, (share) => part === "z3" && this.onprogress(Math.floor(share * 100)));
    const headers = { "content-type": "application/wasm" };
    return new Response(packed.pipeThrough(new DecompressionStream("gzip")), { headers });
  }

  async #compile(part: Part): Promise<WebAssembly.Module> {
    return WebAssembly.compileStreaming(await this.#unpack(part));
  }
}
