// The licences of all that goes into the site, the single file and the npm package.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Component {
  name: string;
  version: string;
  license: string;
  directory: string;
}

const TARGET = "wasm32-unknown-unknown";

function crates(): Component[] {
  const cargo = (command: string): string =>
    execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 1 << 26 });
  const tree = cargo(
    `tree --locked --package koblenz-web --package koblenz-engine --target ${TARGET} --edges normal,no-proc-macro --prefix none`,
  );
  const used = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(cargo(`metadata --locked --format-version 1 --filter-platform ${TARGET}`));
  return (packages as (Component & { manifest_path: string; source: string | null })[])
    .filter(({ name, version, source }) => source && used.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, directory: dirname(crate.manifest_path) }));
}

function npmPackage(directory: string): Component {
  return { ...JSON.parse(readFileSync(join(directory, "package.json"), "utf8")), directory };
}

export function notices(bundledPackages: Iterable<string>): string {
  const components = [...["node_modules/z3-solver", ...[...bundledPackages].sort()].map(npmPackage), ...crates()];
  const holders = new Map<string, string[]>();
  for (const { name, version, license, directory } of components) {
    const files = readdirSync(directory).filter((file) => /^(?:licen[cs]e|copying|copyright|notice)/i.test(file));
    const texts = files.map((file) => readFileSync(join(directory, file), "utf8").trim());
    for (const text of texts.length > 0 ? texts : [`Published under ${license}, with no licence file.`]) {
      holders.set(text, [...(holders.get(text) ?? []), `${name} ${version} (${license})`]);
    }
  }
  const head = `Koblenz is under the MIT licence or the Apache License 2.0, as you choose. It includes the software below,
and Rust's standard library (MIT OR Apache-2.0). z3-solver is Z3, in which we lower the size of the imported memory.`;
  const sections = [...holders].map(([text, names]) => `${names.join("\n")}\n\n${text}`);
  return `${[head, readFileSync("LICENSE-MIT", "utf8").trim(), ...sections].join(`\n\n${"=".repeat(100)}\n\n`)}\n`;
}
