// The service worker keeps the wasm modules unpacked too, which saves each later visit half a second.

/** No host has such a file. It is only a key of the browser's cache. */
export function unpackedAddress(packed: URL): string {
  return `${packed.href}.wasm`;
}

export async function compileUnpacked(packed: URL): Promise<WebAssembly.Module | undefined> {
  try {
    const kept = await caches.match(unpackedAddress(packed));
    return kept && (await WebAssembly.compileStreaming(kept));
  } catch {
    // Plain HTTP and sandboxes have no cache, and the packed file serves for one that is damaged.
    return undefined;
  }
}
