// The single file. It holds its own shell among the parts, so that it can save another copy.

import { PARTS, type Part } from "./runtime.ts";

export const PARTS_GO_HERE = "<!--parts-->";
export const LECTURE_TEMPLATE = "koblenz-lecture";
/** The ids in the course start with it too. */
export const LECTURE_FRAGMENT = "lecture";

export async function assemble(
  shell: string,
  base64: (part: Part) => Promise<string>,
  examples: string[],
): Promise<string> {
  const block = (id: string, text: string): string => `<script type="text/plain" id="koblenz-${id}">${text}</script>`;
  const blocks = await Promise.all(PARTS.map(async (part) => block(part, await base64(part))));
  blocks.push(block("examples", JSON.stringify({ version: 1, examples }).replaceAll("<", "\\u003c")));
  return shell.replace(PARTS_GO_HERE, () => blocks.join("\n"));
}
