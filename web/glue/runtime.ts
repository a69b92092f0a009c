// The large parts, each packed by us: a static host may neither compress nor know wasm's MIME type.
// The wasm modules are in xz, and the texts in gzip.

import { compileAside, type Packed } from "./compile.ts";

export const PARTS = ["page", "engine", "worker", "unpacker", "z3", "notices", "shell"] as const;
export type Part = (typeof PARTS)[number];

/** Gives the packed bytes of a part, and tells the share of them that has come. */
export type Source = (part: Part, progress: (share: number) => void) => Promise<ReadableStream<BufferSource>>;

interface Shortcuts {
  /** A module that needs neither download nor unpacking, if there is one. */
  kept?: (part: Part) => Promise<WebAssembly.Module | undefined>;
  /** Without it, a worker unpacks. */
  compileHere?: (packed: Packed) => Promise<WebAssembly.Module>;
}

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
  readonly page: () => Promise<WebAssembly.Module> = once(() => this.#compiled("page", () => {}));
  readonly engine: () => Promise<WebAssembly.Module> = once(() => this.#compiled("engine", () => {}));
  readonly worker: () => Promise<string> = once(() => this.text("worker"));
  // Each step of the bar costs the page a layout.
  readonly z3: () => Promise<WebAssembly.Module> = once(() =>
    this.#compiled("z3", (share) => this.onprogress(5 * Math.floor(share * 20))),
  );
  readonly #unpacker: () => Promise<string> = once(() => this.text("unpacker"));
  onprogress: (percent: number) => void = () => {};

  constructor(
    readonly source: Source,
    private readonly shortcuts: Shortcuts = {},
  ) {}

  /** Starts the downloads. Whoever needs one hears of its failure. */
  prefetch(): this {
    for (const load of [this.page, this.engine, this.worker, this.z3]) load().catch(() => {});
    return this;
  }

  async text(part: Part): Promise<string> {
    return new Response(await this.#gunzipped(part)).text();
  }

  async #gunzipped(part: Part): Promise<ReadableStream<Uint8Array>> {
    return (await this.source(part, () => {})).pipeThrough(new DecompressionStream("gzip"));
  }

  async #compiled(part: Part, progress: (share: number) => void): Promise<WebAssembly.Module> {
    const { kept, compileHere } = this.shortcuts;
    const module = await kept?.(part);
    if (module) {
      progress(1);
      return module;
    }
    const packed = this.source(part, progress);
    return compileHere ? packed.then(compileHere) : compileAside(...(await Promise.all([packed, this.#unpacker()])));
  }
}
