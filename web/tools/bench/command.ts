// Running a command on a problem.

import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type Property, TIMEOUT_S } from "./sets.ts";

export const BINARY = "target/release/koblenz";
export const SCRATCH = "target/bench";
export const CORES = availableParallelism();
const QUESTIONS: Record<Property, string[]> = {
  confluence: [],
  termination: ["termination"],
  "innermost-termination": ["termination", "--innermost"],
};
mkdirSync(SCRATCH, { recursive: true });

interface Run {
  status: number | null;
  output: string;
  error: string;
  ms: number;
}

export function run(command: string, args: string[]): Promise<Run> {
  const [start, child] = [
    performance.now(),
    spawn(command, args, { timeout: 120_000, stdio: ["ignore", "pipe", "pipe"] }),
  ];
  const texts = { output: "", error: "" };
  child.stdout.setEncoding("utf8").on("data", (chunk: string) => (texts.output += chunk));
  child.stderr.setEncoding("utf8").on("data", (chunk: string) => (texts.error += chunk));
  return new Promise((resolve) =>
    child.on("close", (status) => resolve({ status, ...texts, ms: performance.now() - start })),
  );
}

export function flags(property: Property, path: string, ...more: string[]): string[] {
  return [...QUESTIONS[property], "--timeout", `${TIMEOUT_S}`, ...more, path];
}
