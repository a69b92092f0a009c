// Keeps one whole release for use offline. A page names its assets by content hash, so releases cannot mix.

import { XzReadableStream } from "xz-decompress";
import { unpackedAddress } from "../unpacked.ts";

interface Entry {
  isHashed: boolean;
  /** A text that the file must contain. */
  mark: string;
}

/** The build writes these in. */
declare const FILES: Record<string, Entry>;
declare const RELEASE: string;
/** Those of the files that are wasm modules. */
declare const MODULES: string[];

interface Lifecycle extends Event {
  waitUntil(work: Promise<unknown>): void;
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const worker = globalThis as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: Lifecycle) => void): void;
};
const { scope } = worker.registration;
/** One origin may hold several copies of the site. */
const PREFIX = `koblenz ${scope} `;
const PATIENCE_MS = 3_000;

async function keep(cache: Cache, file: string, { isHashed, mark }: Entry): Promise<void> {
  const address = new URL(file, scope);
  const known = isHashed ? await caches.match(address) : undefined;
  const response = known ?? (await fetch(address, { cache: isHashed ? "force-cache" : "no-cache" }));
  const body = await response.blob();
  // A host that is halfway through an upload may still serve a page of the last release.
  if (!response.ok || (mark && !(await body.text()).includes(mark))) throw new Error(`${file} is not of this release`);
  // A fresh response, since one that was redirected may not answer a navigation.
  await cache.put(
    address,
    new Response(body, { headers: { "content-type": response.headers.get("content-type") ?? "" } }),
  );
}

async function keepUnpacked(cache: Cache, file: string): Promise<void> {
  const address = new URL(file, scope);
  const packed = (await cache.match(address))?.body;
  if (!packed) return;
  const headers = { "content-type": "application/wasm" };
  await cache.put(unpackedAddress(address), new Response(new XzReadableStream(packed), { headers }));
}

async function install(): Promise<void> {
  const cache = await caches.open(PREFIX + RELEASE);
  await Promise.all(Object.entries(FILES).map(([file, entry]) => keep(cache, file, entry)));
  // Where storage is short, the site works offline all the same.
  await Promise.allSettled(MODULES.map((file) => keepUnpacked(cache, file)));
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function answer(request: Request, file: string): Promise<Response> {
  const kept = await caches.match(new URL(file, scope), { cacheName: PREFIX + RELEASE });
  if (!kept) return fetch(request);
  if (FILES[file]?.isHashed) return kept;
  const fresh = fetch(request.url, { cache: "no-cache", redirect: request.redirect }).catch(() => kept);
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.then((response) => (response.status >= 400 ? kept : response)), late]);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  const file = url.slice(scope.length).replace(/[?#].*/s, "") || "index.html";
  if (method === "GET" && url.startsWith(scope) && Object.hasOwn(FILES, file))
    event.respondWith(answer(event.request, file));
});
