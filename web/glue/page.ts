import { explain } from "./policy.ts";
import type { Ui } from "./ui.ts";

/** Puts the playground in place of the page's waiting notice, or offers to try again. */
export async function showPlayground(load: () => Promise<Ui>): Promise<Ui> {
  const root = document.getElementById("playground") ?? document.body;
  for (;;) {
    try {
      const ui = await load();
      document.adoptedStyleSheets = [ui.sheet];
      root.replaceChildren();
      ui.mountPlayground(root);
      return ui;
    } catch (error) {
      await offerRetry(root, await explain(error));
    }
  }
}

/** Resolves when the user asks for another try. */
export function offerRetry(parent: Element, why: string): Promise<unknown> {
  const [notice, retry] = [document.createElement("p"), document.createElement("button")];
  notice.setAttribute("role", "alert");
  retry.textContent = "Retry";
  notice.append(`Koblenz could not be loaded: ${why}. `, retry);
  parent.replaceChildren(notice);
  return new Promise((resolve) => retry.addEventListener("click", resolve));
}
