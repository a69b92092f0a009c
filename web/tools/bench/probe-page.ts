// What the benchmark calls in the browser.

import { Client } from "../../glue/client.ts";
import { Runtime } from "../../glue/runtime.ts";
import { fromResponse } from "../../glue/sources.ts";
import { spawnInBrowser } from "../../glue/spawn.ts";
import type { Probe } from "./probe-worker.ts";

const runtime = new Runtime(async (part, progress) => fromResponse(await fetch(`${part}.bin`), 1, progress));
const client = new Client(runtime, spawnInBrowser);
let worker: Worker | undefined;

function probe(message: Probe): Promise<number> {
  return new Promise((resolve) => {
    worker ??= new Worker("probe-worker.js");
    worker.onmessage = ({ data }): void => resolve(data);
    worker.postMessage(message);
  });
}

const bench = {
  probe,
  /** The time since navigation. */
  async bare(): Promise<number> {
    worker = new Worker("probe-worker.js");
    await probe({ z3: await runtime.z3() });
    return performance.now();
  },
  async loadCore(): Promise<void> {
    await probe({ core: await runtime.core() });
  },
  /** As the playground asks. */
  async ask(request: string, timeoutMs: number): Promise<{ reply: string; ms: number }> {
    await client.load();
    const start = performance.now();
    const reply = await new Promise<string>((resolve) => client.ask(request, timeoutMs, resolve));
    return { reply, ms: performance.now() - start };
  },
};

declare global {
  var koblenzBench: typeof bench;
  /** When the page under test got to its answer. */
  var answered: Promise<number>;
}

globalThis.koblenzBench = bench;
if (location.hash === "#bare") globalThis.answered = bench.bare();
