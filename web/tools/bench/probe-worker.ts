// A worker with Z3 alone, or with a new engine for each analysis. It answers with the milliseconds that work took.

import init, { Engine, type Request } from "../../generated/engine.js";
import { Bridge } from "../../glue/bridge.ts";

export interface Probe {
  z3?: WebAssembly.Module;
  engine?: WebAssembly.Module;
  /** Without a request, it asks one small query. */
  request?: Request;
}

const bridge = new Bridge();

addEventListener("message", async ({ data }: MessageEvent<Probe>) => {
  if (data.z3) await bridge.start(data.z3);
  if (data.engine) await init({ module_or_path: data.engine });
  const start = performance.now();
  if (data.request) {
    const engine = new Engine(bridge);
    engine.answer(data.request);
    engine.free();
  } else {
    bridge.evaluate(
      "(push 1)(declare-const x Int)(declare-const y Int)(assert (and (> x y) (> y 0)))(check-sat)(pop 1)",
    );
  }
  postMessage(performance.now() - start);
});
