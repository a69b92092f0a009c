import type { Part } from "../../web/glue/runtime.ts";

/** Spelled out, since bundlers copy the files that they find in this form. */
export function addressOf(part: Part): URL {
  if (part === "page") return new URL("./page.bin", import.meta.url);
  if (part === "engine") return new URL("./engine.bin", import.meta.url);
  if (part === "worker") return new URL("./worker.bin", import.meta.url);
  if (part === "unpacker") return new URL("./unpacker.bin", import.meta.url);
  if (part === "z3") return new URL("./z3.bin", import.meta.url);
  throw new Error(`the package has no ${part}`);
}
