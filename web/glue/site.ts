import { explain } from "./policy.ts";
import { once, Runtime } from "./runtime.ts";
import { fromSite, type Manifest, runScript } from "./sources.ts";
import type { Start, Ui } from "./ui.ts";
import { compileUnpacked } from "./unpacked.ts";

declare const MANIFEST: Manifest;

/** From a cache, Z3's bytes arrive within this time, but only if rendering leaves the thread free to pass them on. */
const HEAD_START_MS = 250;

/** Loads the files of this release from the folder of `address`, all at once, when it is first called. */
export function loaderBeside(address: string): () => Promise<Ui> {
  const site = new URL(".", address);
  const runtime = new Runtime(fromSite(site, MANIFEST), {
    kept: (part) => compileUnpacked(new URL(MANIFEST[part].file, site)),
  });
  return once(async () => {
    await new Promise((resolve) => {
      runtime.onprogress = (percent): unknown => percent === 100 && resolve(percent);
      setTimeout(resolve, HEAD_START_MS);
      runtime.prefetch();
    });
    return (await runScript<Start>(new URL(MANIFEST.ui.file, site)))(runtime, explain);
  });
}
