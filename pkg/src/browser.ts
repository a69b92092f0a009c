import { helpersInBrowser } from "../../web/glue/helpers.ts";
import { spawnInBrowser } from "../../web/glue/spawn.ts";
import type * as Api from "../index.d.ts";
import { Analyzer } from "./api.ts";
import { runtime } from "./fetched.ts";

export { InputError } from "./api.ts";

const analyzer = new Analyzer(runtime, spawnInBrowser, helpersInBrowser());

export const analyze: typeof Api.analyze = (system, options) => analyzer.ask("confluence", system, options);
export const termination: typeof Api.termination = (system, options) =>
  analyzer.ask(options?.innermost ? "innermost-termination" : "termination", system, options);
export const complete: typeof Api.complete = (equations, options) => analyzer.ask("completion", equations, options);
