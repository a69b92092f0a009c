// What the Embed button offers.

import type { Attributes } from "../generated/page.js";

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&${{ "&": "amp", "<": "lt", ">": "gt" }[sign] ?? "quot"};`);
}

/** The element, and the iframe. */
export function snippets(site: URL, { rules, ...rest }: Attributes): string[] {
  const given = Object.entries(rest).filter((entry): entry is [string, string] => typeof entry[1] === "string");
  const attributes = given.map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join("");
  const text = rules.trimEnd();
  // A script element keeps `<` as it is, but these would end it or change how it is read.
  const content = /<\/script|<!--/i.test(text) ? escapeHtml(text) : `<script type="text/plain">\n${text}\n</script>`;
  const frame = new URL(`embed.html#${new URLSearchParams([["rules", text], ...given])}`, site);
  return [
    `<script src="${escapeHtml(new URL("embed.js", site).href)}"></script>\n<koblenz-widget${attributes}>${content}</koblenz-widget>`,
    `<iframe src="${escapeHtml(frame.href)}" title="Koblenz" sandbox="allow-scripts" width="100%" height="560"></iframe>`,
  ];
}
