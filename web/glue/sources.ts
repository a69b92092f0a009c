// Where a page gets the large parts: from its host, or from itself.

import type { Part, Source } from "./runtime.ts";

/** The files of one release, relative to the site. The build writes it into each loader. */
export type Manifest = Record<Part | "ui", { file: string; bytes: number }>;

/** Runs a classic script, which needs no CORS, and returns what that left on its own element. */
export function runScript<T>(address: URL): Promise<T> {
  return new Promise((resolve, reject) => {
    const script: HTMLScriptElement & { koblenz?: T } = document.createElement("script");
    script.src = address.href;
    script.onload = script.onerror = (): void => {
      script.remove();
      if (script.koblenz) resolve(script.koblenz);
      else reject(new Error(`${address.href} could not be loaded`));
    };
    document.head.append(script);
  });
}

/** In pieces, so that the page is not held up. */
function fromBase64(text: string, progress: (share: number) => void): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    async pull(controller): Promise<void> {
      if (at >= text.length) return controller.close();
      const binary = atob(text.slice(at, at + (1 << 20)));
      const bytes = new Uint8Array(binary.length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
      at += 1 << 20;
      progress(Math.min(1, at / text.length));
      controller.enqueue(bytes);
      await new Promise((resume) => setTimeout(resume));
    },
  });
}

export function fromResponse(
  response: Response,
  bytes: number,
  progress: (share: number) => void,
): ReadableStream<BufferSource> {
  if (!response.ok || !response.body) throw new Error(`${response.url} gave status ${response.status}`);
  let seen = 0;
  const transform = (chunk: Uint8Array<ArrayBuffer>, next: TransformStreamDefaultController<BufferSource>): void => {
    seen += chunk.length;
    progress(Math.min(1, seen / bytes));
    next.enqueue(chunk);
  };
  return response.body.pipeThrough(new TransformStream({ transform }));
}

/** Where `fetch` is not allowed, as from `file://` or a sandbox, each part has a twin that is a script. */
export function fromSite(site: URL, manifest: Manifest): Source {
  return async (part, progress) => {
    const { file, bytes } = manifest[part];
    const response = site.protocol === "file:" ? undefined : await fetch(new URL(file, site)).catch(() => undefined);
    if (response) return fromResponse(response, bytes, progress);
    return fromBase64(await runScript<string>(new URL(`${file}.js`, site)), progress);
  };
}

export const fromDocument: Source = async (part, progress) =>
  fromBase64(document.getElementById(`koblenz-${part}`)?.textContent ?? "", progress);
