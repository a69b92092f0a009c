import type { Criterion, Diagnostic, Property, Verdict } from "./lib/types.js";

export type { Criterion, Diagnostic, Verdict };

/** How far a search has got. None of it has passed the kernel. */
export interface Progress {
  /** How many critical pairs there are. It is null for termination. */
  pairs: number | null;
  /** The indices of those that some criterion has closed. */
  closed: number[];
  /** The method that has its turn, in words that may change. */
  running: string | null;
  /** The methods that have had a turn and found nothing. */
  givenUp: string[];
}

export interface TerminationOptions {
  /** Seconds after which the verdict is MAYBE, counted from when Z3 is loaded. The default is 10. */
  timeout?: number;
  /** The name of the file that the system comes from. Its ending tells an integer TRS (`.itrs`) from a plain one. */
  name?: string;
  /** Called now and then during a search for confluence or termination that takes a while. */
  onProgress?: (progress: Progress) => void;
  /** Ends the analysis, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Options extends TerminationOptions {
  /** The one criterion to try. By default all are. */
  criterion?: Criterion;
  /** The bound on →* in the closedness criteria, from 0 to 1000. The default is 5. */
  steps?: number;
  /** Applies the criteria as the paper states them: to the rules as written, and without case splits. */
  plain?: boolean;
}

export interface CompletionOptions extends TerminationOptions {
  /** A precedence such as `i > f > e`, for the lexicographic path order. By default an order is sought. */
  order?: string;
  /** An equation such as `f(x, e) = x`. The verdict then says whether it follows. */
  prove?: string;
}

/** What `koblenz --json` prints. The manual's page on the proof format describes every field. */
export interface Proof {
  schema: number;
  property: Property;
  verdict: Verdict;
  /** What decided confluence. Later releases may name further criteria. */
  criterion: Criterion | (string & {}) | null;
  /** Whether the kernel accepted the proof, as it has for every YES and NO. */
  checked: boolean;
  criticalPairs: unknown[];
  /** For YES and NO, the tree of goals and inferences. Each node comes before the subtrees of its premises. */
  derivation?: { goal: unknown; inference: unknown; premises: number }[];
  /** For MAYBE, what stopped each method. `pair` is an index into `criticalPairs`. */
  attempts: { criterion: string | null; obstacle: string; pair?: number }[];
  /** The rules that a completion has found, as a text that Koblenz reads. */
  completeSystem?: string;
  notes: string[];
  /** Second readings of the text. `fix` is the whole text amended to say the other one, or null above 100 kB. */
  doubts: { message: string; fix: string | null }[];
  [field: string]: unknown;
}

/** The text is no system that Koblenz reads. */
export class InputError extends Error {
  private constructor();
  readonly diagnostics: Diagnostic[];
}

/** Whether a system, in any format that Koblenz reads, is confluent. Bytes may be in any common encoding. */
export function analyze(system: string | Uint8Array, options?: Options): Promise<Proof>;

/** Whether every term terminates: under any strategy, or with `innermost` if arguments are rewritten first. */
export function termination(
  system: string | Uint8Array,
  options?: TerminationOptions & { innermost?: boolean },
): Promise<Proof>;

/** Turns equations, or rules read as equations, into a complete system. Without `prove`, the verdict is never NO. */
export function complete(equations: string | Uint8Array, options?: CompletionOptions): Promise<Proof>;
