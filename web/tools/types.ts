// The package's public types that Rust defines.

import { readFileSync } from "node:fs";

const PUBLIC = ["Criterion", "Diagnostic", "Property", "Verdict"];

/** Their declarations, as tsify wrote them among those of the engine. */
export function publicTypes(): string {
  const declarations = readFileSync("web/generated/engine.d.ts", "utf8").split("\n\n");
  const declarationOf = (name: string): string => {
    const found = declarations.find((text) => new RegExp(`^export (type|interface) ${name} `, "m").test(text));
    if (found === undefined) throw new Error(`the engine has no type ${name}`);
    return found;
  };
  return `${PUBLIC.map(declarationOf).join("\n\n")}\n`;
}
