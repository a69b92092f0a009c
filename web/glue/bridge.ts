// Z3's wasm build, called synchronously. Only its asynchronous calls need threads, and so special headers.

import { describe, type Found } from "./messages.ts";
import { Z3_MEMORY_BYTES } from "./z3-memory.ts";

interface Emscripten {
  HEAPU8: Uint8Array;
  UTF8ToString(pointer: number): string;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _Z3_global_param_reset_all(): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _Z3_eval_smtlib2_string(context: number, script: number): number;
  _set_noop_error_handler(context: number): void;
}

/** From `z3-built.js`, with which the worker's script begins. */
declare function initZ3(settings: object): Promise<Emscripten>;

/** Where Z3's incremental solver gives up, it would go on with a tactic whose timer starts a thread. */
const NO_SECOND_TRY = "(set-option :combined_solver.solver2_unknown 0)";

export class Bridge {
  /** Whether Z3 was asked before it had arrived. */
  missed = false;
  /** Why Z3 cannot be used again in this worker. */
  broken: string | undefined;
  /** In a helper, each query goes unanswered. */
  lacksZ3 = false;
  /** The engine tells its progress here. */
  report: (found: Found) => void = () => {};
  #z3: Emscripten | undefined;
  #context = 0;

  async start(module: WebAssembly.Module): Promise<void> {
    try {
      this.#z3 = await new Promise<Emscripten>((resolve, reject) => {
        const instantiateWasm = (imports: WebAssembly.Imports, done: (...parts: unknown[]) => void): object => {
          WebAssembly.instantiate(module, imports).then((instance) => done(instance, module), reject);
          return {};
        };
        const settings = { INITIAL_MEMORY: Z3_MEMORY_BYTES, instantiateWasm, printErr: (): void => {} };
        initZ3({ ...settings, locateFile: (name: string): string => name }).then(resolve, reject);
      });
    } catch (error) {
      this.broken = `Z3 could not start (${describe(error)})`;
    }
  }

  /** After a throw the solver is as new, or stays broken. */
  evaluate(script: string): string | undefined {
    if (this.broken) throw new Error(this.broken);
    if (this.lacksZ3) throw Object.assign(new Error("this worker has no Z3"), { name: "Exhausted" });
    const z3 = this.#z3;
    if (!z3) {
      this.missed = true;
      return undefined;
    }
    let output: string;
    try {
      output = this.#run(z3, script);
    } catch (error) {
      // A trap leaves Z3's heap in any state, so that no later answer could be trusted.
      const cause = describe(error);
      this.broken = /OOM|memory/i.test(cause) ? "Z3 ran out of memory" : `Z3 stopped (${cause.slice(0, 200)})`;
      throw new Error(this.broken);
    }
    if (!output.includes("(error")) return output;
    z3._Z3_del_context(this.#context);
    this.#context = 0;
    const error = new Error(`Z3 said ${output.trim().slice(0, 200)}`);
    if (/resource limit|canceled/.test(output)) error.name = "Exhausted";
    throw error;
  }

  #run(z3: Emscripten, script: string): string {
    if (!this.#context) {
      // `set-option` is global, and a script that was cut short has left its limit behind.
      z3._Z3_global_param_reset_all();
      const config = z3._Z3_mk_config();
      this.#context = z3._Z3_mk_context(config);
      z3._Z3_del_config(config);
      z3._set_noop_error_handler(this.#context);
      this.#run(z3, NO_SECOND_TRY);
    }
    const bytes = new TextEncoder().encode(`${script}\0`);
    const pointer = z3._malloc(bytes.length);
    if (!pointer) throw new Error("out of memory");
    z3.HEAPU8.set(bytes, pointer);
    const output = z3.UTF8ToString(z3._Z3_eval_smtlib2_string(this.#context, pointer));
    z3._free(pointer);
    return output;
  }
}
