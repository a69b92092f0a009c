// The services that `src/host.rs` declares.

import type { Request } from "../generated/engine.js";
import type { Attributes } from "../generated/page.js";
import type { Client } from "./client.ts";
import { Editor } from "./editor.ts";
import { copy, download, downloadSvg, readFiles } from "./files.ts";
import type { Found, Reply } from "./messages.ts";
import { assemble, LECTURE_FRAGMENT, LECTURE_TEMPLATE } from "./offline.ts";
import { plain } from "./plain.ts";
import type { Explain } from "./policy.ts";
import type { Part, Runtime } from "./runtime.ts";
import { snippets } from "./snippets.ts";

/** The texts of `examples/`, which the build writes in. */
declare const GALLERY: string[];

type Listener = (text: string) => void;
type Cancel = () => void;

async function base64(stream: ReadableStream<BufferSource>): Promise<string> {
  const [blob, reader] = [await new Response(stream).blob(), new FileReader()];
  await new Promise((resolve, reject) =>
    Object.assign(reader, { onload: resolve, onerror: reject }).readAsDataURL(blob),
  );
  return String(reader.result).replace(/^[^,]*,/, "");
}

export class Host {
  readonly download = download;
  readonly downloadSvg = downloadSvg;
  readonly copy = copy;
  readonly files = readFiles;

  constructor(
    private readonly runtime: Runtime,
    private readonly client: Client,
    private readonly explain: Explain,
  ) {}

  ask(
    request: Request,
    timeoutMs: number,
    delayMs: number,
    listener: (told: Reply | { found: Found }) => void,
  ): Cancel {
    let cancel: Cancel;
    const send = (): void => {
      cancel = this.client.ask(request, timeoutMs, listener, (found) => listener({ found }));
    };
    if (delayMs > 0) cancel = this.after(delayMs, send);
    else send();
    return () => cancel();
  }

  watchLoading(listener: Listener): Cancel {
    let isWatching = true;
    const stop = this.client.watch(async (loading) => {
      const status = loading === "failed" ? `failed: ${await this.explain(this.client.failure)}` : String(loading);
      if (isWatching && this.client.loading === loading) listener(status);
    });
    return () => {
      isWatching = false;
      stop();
    };
  }

  retry(): void {
    void this.client.load();
  }

  after(delayMs: number, listener: Listener): Cancel {
    const timer = setTimeout(listener, delayMs, "");
    return () => clearTimeout(timer);
  }

  editor(parent: Element, readonly: boolean, edit: Listener, run: Listener): Editor {
    return new Editor(parent, readonly, edit, run);
  }

  // Storage throws in a sandbox, and when it is full.
  load(key: string): string | undefined {
    try {
      return localStorage.getItem(key) ?? undefined;
    } catch {
      return undefined;
    }
  }

  store(key: string, value: string): boolean {
    try {
      localStorage.setItem(key, value);
      return true;
    } catch {
      return false;
    }
  }

  json(value: unknown): string {
    return JSON.stringify(plain(value), null, 2);
  }

  address(): string {
    return location.href.replace(/#.*/s, "");
  }

  lecture(): string {
    return document.getElementById(LECTURE_TEMPLATE) ? `#${LECTURE_FRAGMENT}` : "lecture.html";
  }

  fragment(): string {
    return location.hash.slice(1);
  }

  setFragment(fragment: string): void {
    if (fragment !== this.fragment()) history.replaceState(null, "", this.address() + (fragment && `#${fragment}`));
  }

  watchFragment(listener: Listener): Cancel {
    const tell = (): void => listener(this.fragment());
    addEventListener("hashchange", tell);
    return () => removeEventListener("hashchange", tell);
  }

  gallery(): string[] {
    return GALLERY;
  }

  ownExamples(): string[] {
    return JSON.parse(document.getElementById("koblenz-examples")?.textContent ?? "{}").examples ?? [];
  }

  async saveOffline(examples: string[]): Promise<void> {
    const packed = async (part: Part): Promise<string> => base64(await this.runtime.source(part, () => {}));
    download("koblenz-offline.html", await assemble(await this.runtime.text("shell"), packed, examples));
  }

  snippets(attributes: Attributes): string[] {
    // No other page can load the widget from a file on this machine.
    const site = location.protocol.startsWith("http") ? location.href : "https://example.org/koblenz/";
    return snippets(new URL(".", site), attributes);
  }

  saveNotices(): void {
    const failed = (): string =>
      "The notices could not be loaded. They are in THIRD-PARTY-NOTICES.txt, beside the page.";
    void this.runtime
      .text("notices")
      .catch(failed)
      .then((text) => download("THIRD-PARTY-NOTICES.txt", text));
  }

  focus(parent: Element, selector: string, always: boolean): void {
    // After the render that is under way.
    setTimeout(() => {
      if (always || document.activeElement === document.body) parent.querySelector<HTMLElement>(selector)?.focus();
    });
  }
}
