import { once, Runtime } from "./runtime.ts";
import { fromSite, type Manifest, runScript } from "./sources.ts";
import type { Start, Ui } from "./ui.ts";

declare const MANIFEST: Manifest;

/** Loads the files of this release from the folder of `address`, all at once, when it is first called. */
export function loaderBeside(address: string): () => Promise<Ui> {
  const site = new URL(".", address);
  const runtime = new Runtime(fromSite(site, MANIFEST));
  return once(async () => {
    const start = runScript<Start>(new URL(MANIFEST.ui.file, site));
    runtime.prefetch();
    return (await start)(runtime);
  });
}
