// The analyzer, over a worker thread of Node's.

import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import { describe, type FromWorker, type Port } from "../../web/glue/messages.ts";
import { Runtime } from "../../web/glue/runtime.ts";
import { compileXz } from "../../web/glue/xz.ts";
import { Analyzer } from "./api.ts";
import { addressOf } from "./parts.ts";

function spawn(script: string, listen: (message: FromWorker) => void): Port {
  const prelude = "globalThis.parentPort = require('node:worker_threads').parentPort;\n";
  // The caller's flags, such as `--input-type=module`, are not meant for this script.
  const worker = new Worker(prelude + script, { eval: true, execArgv: [], resourceLimits: { stackSizeMb: 16 } });
  worker.on("error", (error) => listen({ kind: "died", reason: describe(error) }));
  worker.on("message", (message: FromWorker) => {
    // An idle worker does not keep Node running.
    if (!["started", "found"].includes(message.kind)) worker.unref();
    listen(message);
  });
  worker.unref();
  return {
    post(message): void {
      if ("request" in message) worker.ref();
      worker.postMessage(message);
    },
    terminate: (): void => void worker.terminate(),
  };
}

const runtime = new Runtime(async (part) => new Blob([await readFile(addressOf(part))]).stream(), {
  compileHere: compileXz,
});
export const analyzer = new Analyzer(runtime, spawn);
