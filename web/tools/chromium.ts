import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const QUIET = ["background-networking", "component-update", "sync", "quic"].map((what) => `--disable-${what}`);

/** The path in the environment variable, or else the first of `names` on PATH. */
export function findBrowser(variable: string, names: string[]): string {
  const paths = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  const found = process.env[variable] ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error(`${names[0]} is not on PATH; install it, or set ${variable} to its path`);
  return found;
}

export function launch(flags: string[] = []): Promise<Browser> {
  const executablePath = findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({ executablePath, args: [...QUIET, "--no-first-run", ...flags] });
}
