import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const QUIET = ["background-networking", "component-update", "sync", "quic"].map((what) => `--disable-${what}`);
const WHOLE_BROWSER = ["chromium", "chromium-browser", "google-chrome"];

/** The path in the environment variable, or else the first of `names` on PATH. */
export function findBrowser(variable: string, names: string[]): string {
  const paths = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  const found = process.env[variable] ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error(`none of ${names.join(", ")} is on PATH; install one, or set ${variable} to its path`);
  return found;
}

function launchFirst(names: string[], flags: string[]): Promise<Browser> {
  const executablePath = findBrowser("CHROMIUM", names);
  return chromium.launch({ executablePath, args: [...QUIET, "--no-first-run", ...flags] });
}

export function launch(flags: string[] = []): Promise<Browser> {
  return launchFirst(WHOLE_BROWSER, flags);
}

/** The headless shell, where there is one. It has the same engine, and saves building a window for each context. */
export function launchShell(flags: string[] = []): Promise<Browser> {
  return launchFirst(["chromium-headless-shell", ...WHOLE_BROWSER], flags);
}
