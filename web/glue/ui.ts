// Everything that a page needs in order to show Koblenz, but for the large parts.

import init, { decode, install, MountedWidget, mountPlayground } from "../generated/core.js";
import css from "../style/index.css";
import { Client } from "./client.ts";
import { Host } from "./host.ts";
import type { Runtime } from "./runtime.ts";
import { spawnInBrowser } from "./spawn.ts";

export interface Ui {
  client: Client;
  sheet: CSSStyleSheet;
  decode: typeof decode;
  mountPlayground: typeof mountPlayground;
  MountedWidget: typeof MountedWidget;
}

export async function start(runtime: Runtime): Promise<Ui> {
  const [core] = await Promise.all([runtime.core(), runtime.worker()]);
  const [client, sheet] = [new Client(runtime, spawnInBrowser), new CSSStyleSheet()];
  // The worker starts while the page renders.
  void client.load();
  await init({ module_or_path: core });
  install(new Host(runtime, client));
  sheet.replaceSync(css);
  return { client, sheet, decode, mountPlayground, MountedWidget };
}

export type Start = typeof start;
