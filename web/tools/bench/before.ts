// An earlier release, built beside this one so that both are measured in one run.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";

/** The folder of that commit, after `cargo xtask build` in it. */
export function built(commit: string): string {
  const folder = resolve(`target/bench/at-${commit}`);
  if (!existsSync(`${folder}/dist/koblenz-offline.html`)) {
    mkdirSync(folder, { recursive: true });
    execFileSync("git", ["archive", "--output", `${folder}.tar`, commit]);
    execFileSync("tar", ["-xf", `${folder}.tar`], { cwd: folder });
    execFileSync("cargo", ["xtask", "build"], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  }
  return folder;
}
