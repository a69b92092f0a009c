// The large parts, each gzipped by us: a static host may neither compress nor know wasm's MIME type.

import { compile, compileAside } from "./compile.ts";

export const PARTS = ["page", "engine", "worker", "z3", "notices", "shell"] as const;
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
  readonly page: () => Promise<WebAssembly.Module> = once(() => this.source("page", () => {}).then(compile));
  readonly engine: () => Promise<WebAssembly.Module> = once(() => this.source("engine", () => {}).then(compile));
  readonly worker: () => Promise<string> = once(() => this.text("worker"));
  readonly z3: () => Promise<WebAssembly.Module> = once(() => {
    // Each step of the bar costs the page a layout.
    const packed = this.source("z3", (share) => this.onprogress(5 * Math.floor(share * 20)));
    return packed.then(typeof document === "undefined" ? compile : compileAside);
  });
  onprogress: (percent: number) => void = () => {};

  constructor(readonly source: Source) {}

  /** Starts the downloads. Whoever needs one hears of its failure. */
  prefetch(): this {
    for (const load of [this.page, this.engine, this.worker, this.z3]) load().catch(() => {});
    return this;
  }

  async text(part: Part): Promise<string> {
    return new Response((await this.source(part, () => {})).pipeThrough(new DecompressionStream("gzip"))).text();
  }
}
