// <koblenz-widget>. It loads nothing until one is seen.

import type { MountedWidget } from "../generated/page.js";
import { PASSED_ON } from "./attributes.ts";
import { offerRetry } from "./page.ts";
import { plain } from "./plain.ts";
import { explain } from "./policy.ts";
import type { Ui } from "./ui.ts";

const BEFORE_LOADING =
  ":host{display:block;margin:1em 0}:host([hidden]){display:none}.waiting{white-space:pre-wrap;font-family:monospace}";

/** Without the blank lines around it and the indentation that the page gave it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split(/\r\n?|\n/);
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}

export function defineWidget(load: () => Promise<Ui>): void {
  class Widget extends HTMLElement {
    static readonly observedAttributes: string[] = [...PASSED_ON, "src", "theme"];
    readonly #shadow: ShadowRoot = this.attachShadow({ mode: "open" });
    readonly #root: HTMLElement = this.#shadow.appendChild(document.createElement("div"));
    readonly #visible = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      this.#visible.disconnect();
      this.#isSeen = true;
      void this.#show();
    });
    readonly #children = new MutationObserver(() => this.#show());
    #isSeen = false;
    #mounted: MountedWidget | undefined;
    /** What the reader made of the author's text. It outlasts a removal from the page. */
    #edit: { of: string; text: string } | undefined;
    #turn = 0;

    constructor() {
      super();
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(BEFORE_LOADING);
      this.#shadow.adoptedStyleSheets = [sheet];
      // Slide decks and documentation sites have shortcuts on plain keys.
      for (const type of ["keydown", "keypress", "keyup"]) {
        this.#shadow.addEventListener(type, (event) => {
          if (event.target instanceof Element && event.target.closest("input, select, textarea, .cm-editor"))
            event.stopPropagation();
          else if ([" ", "Enter"].includes((event as KeyboardEvent).key)) event.stopPropagation();
        });
      }
    }

    connectedCallback(): void {
      this.#children.observe(this, { childList: true, characterData: true, subtree: true });
      this.#visible.observe(this);
      void this.#show();
    }

    disconnectedCallback(): void {
      this.#children.disconnect();
      this.#visible.disconnect();
      this.#isSeen = false;
      this.#clear();
    }

    attributeChangedCallback(name: string, before: string | null, now: string | null): void {
      if (name === "theme") this.#root.dataset.theme = now ?? "auto";
      else if (before !== now && this.isConnected) void this.#show();
    }

    #clear(): number {
      this.#mounted?.destroy();
      this.#mounted = undefined;
      return ++this.#turn;
    }

    #text(): string {
      return dedent((this.querySelector("script") ?? this).textContent ?? "");
    }

    async #rules(): Promise<string> {
      const src = this.getAttribute("src");
      if (src === null) return this.#text();
      const response = await fetch(src).catch(() => undefined);
      if (!response?.ok) throw new Error(`${src} cannot be fetched`);
      const [bytes, { decodeFile }] = [await response.arrayBuffer(), await load()];
      return decodeFile(src.replace(/[?#].*/s, ""), new Uint8Array(bytes)).replace(/\r\n?/g, "\n");
    }

    #announce(detail: unknown): void {
      // Not from within a render, since a listener may change the element.
      queueMicrotask(() =>
        this.dispatchEvent(new CustomEvent("koblenz-result", { detail, bubbles: true, composed: true })),
      );
    }

    async #show(): Promise<void> {
      const [turn, root] = [this.#clear(), this.#root];
      const waiting = Object.assign(document.createElement("div"), {
        className: "waiting",
        textContent: `${this.#text()}\n`,
      });
      root.replaceChildren(waiting);
      if (!this.#isSeen) return;
      try {
        const [ui, given] = await Promise.all([load(), this.#rules()]);
        if (turn !== this.#turn) return;
        const rules = this.#edit?.of === given ? this.#edit.text : given;
        const attributes = Object.fromEntries(PASSED_ON.map((name) => [name, this.getAttribute(name)]));
        const report = (kind: "edit" | "result", detail: unknown): void => {
          if (kind === "edit") this.#edit = { of: given, text: String(detail) };
          else this.#announce(plain(detail));
        };
        if (!this.#shadow.adoptedStyleSheets.includes(ui.sheet)) this.#shadow.adoptedStyleSheets.push(ui.sheet);
        root.className = "koblenz widget";
        // Yew renders and clears later, so each mounting has an element of its own.
        const parent = document.createElement("div");
        root.replaceChildren(parent);
        this.#mounted = new ui.MountedWidget(parent, { ...attributes, rules }, report);
      } catch (error) {
        const why = await explain(error, this.getAttribute("src"));
        if (turn !== this.#turn) return;
        this.#announce({ error: why });
        const retried = offerRetry(root, why);
        root.prepend(waiting);
        await retried;
        void this.#show();
      }
    }
  }
  if (!customElements.get("koblenz-widget")) customElements.define("koblenz-widget", Widget);
}
