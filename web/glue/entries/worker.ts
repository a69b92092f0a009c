// The worker: the engine and Z3 side by side, in a browser or in Node.

import init, { Engine } from "../../generated/engine.js";
import { Bridge } from "../bridge.ts";
import { describe, type FromWorker, type ToWorker } from "../messages.ts";

interface Parent {
  postMessage(message: FromWorker): void;
  addEventListener(type: "message", listener: (event: MessageEvent<ToWorker>) => void): void;
}

/** Node's `parentPort`, which `pkg/src/node.ts` puts here. */
const parent: Parent = (globalThis as { parentPort?: Parent }).parentPort ?? globalThis;
const bridge = new Bridge();
bridge.report = (found): void => parent.postMessage({ kind: "found", found });
let engine: Engine | undefined;

async function handle(message: ToWorker): Promise<void> {
  if ("engine" in message) {
    await init({ module_or_path: message.engine });
    engine = new Engine(bridge);
  } else if ("z3" in message) {
    await bridge.start(message.z3);
  } else if (engine) {
    parent.postMessage({ kind: "started" });
    bridge.missed = false;
    bridge.lacksZ3 = Boolean(message.turns);
    if (message.turns) engine.takeTurns(...message.turns);
    const reply = engine.answer(message.request);
    parent.postMessage(bridge.missed ? { kind: "parked" } : { kind: "reply", reply, spent: Boolean(bridge.broken) });
  }
}

let handled: Promise<void> = Promise.resolve();
parent.addEventListener("message", ({ data }) => {
  handled = handled
    .then(() => handle(data))
    .catch((error: unknown) => parent.postMessage({ kind: "died", reason: describe(error) }));
});
