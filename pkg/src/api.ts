// The package's functions, over a worker of any platform.

import init, { decode, giveUp } from "../../web/generated/core.js";
import { Client } from "../../web/glue/client.ts";
import type { Spawn } from "../../web/glue/messages.ts";
import type { Runtime } from "../../web/glue/runtime.ts";
import type { Diagnostic, Options, Proof } from "../index.d.ts";

export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly diagnostics: Diagnostic[],
  ) {
    super(message);
  }
}

interface Reply {
  Ok?: { proof: Proof };
  Err?: { input?: { printed: string; diagnostics: Diagnostic[] }; message?: string; interrupted?: string };
}

export class Analyzer {
  readonly #client: Client;

  constructor(
    private readonly runtime: Runtime,
    spawn: Spawn,
  ) {
    this.#client = new Client(runtime, spawn);
  }

  /** The core on this thread too, for what takes no search. */
  async #core(): Promise<void> {
    await init({ module_or_path: await this.runtime.core() });
  }

  async ask(property: Proof["property"], input: string | Uint8Array, options: Options = {}): Promise<Proof> {
    const { timeout = 10, steps, criterion } = options;
    if (typeof input !== "string" && !(input instanceof Uint8Array))
      throw new TypeError("the system must be a string or bytes");
    if (!(Number.isFinite(timeout) && timeout > 0))
      throw new RangeError("timeout must be a positive number of seconds");
    if (steps !== undefined && !(Number.isInteger(steps) && steps >= 0 && steps <= 1000)) {
      throw new RangeError("steps must be a number from 0 to 1000");
    }
    await Promise.all([this.#client.load(), this.#core()]);
    if (this.#client.loading === "failed") throw new Error(`Z3 could not be loaded: ${this.#client.failure}`);
    // Encoding mends half a surrogate pair, which the core's JSON reader would refuse.
    const system = decode(typeof input === "string" ? new TextEncoder().encode(input) : input);
    const request = JSON.stringify({ analyse: { system, property, settings: { timeout, steps, criterion } } });
    let reply: Reply = JSON.parse(await new Promise((resolve) => this.#client.ask(request, timeout * 1e3, resolve)));
    if (reply.Err?.interrupted) reply = JSON.parse(giveUp(request, reply.Err.interrupted));
    if (reply.Ok) return reply.Ok.proof;
    if (reply.Err?.input) throw new InputError(reply.Err.input.printed, reply.Err.input.diagnostics);
    throw new RangeError(reply.Err?.message?.replace(/ at line \d+ column \d+$/, ""));
  }
}
