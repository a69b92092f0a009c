// Whole processes: the binary, and the package's command.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { BINARY, CORES, flags, run, SCRATCH } from "./command.ts";
import { heading, pooled, quantile, type Result, ratio, row, type Stats, sum, tabulate } from "./figures.ts";
import { program } from "./program.ts";
import type { ProblemSet, Property } from "./sets.ts";

const ONE_THREAD = ["--jobs", "1"];
const SLOW_MS = 500;
const ROUNDS = 5;

function proofFile(property: Property, path: string): string {
  return `${SCRATCH}/${property}-${path.split(/[\\/]/).slice(-2).join("-")}.json`;
}

async function analyse(property: Property, path: string, ...more: string[]): Promise<Result & { proof: string }> {
  const { status, output, error, ms } = await run(BINARY, flags(property, path, "--stats", "--json", ...more));
  if (status !== 0) return { verdict: "ERROR", ms, queries: 0, solverMs: 0, proof: "{}" };
  const [{ queries, solverMs }, { verdict, internalError }]: [Stats, Record<string, string>] = [
    JSON.parse(error),
    JSON.parse(output),
  ];
  return { verdict: internalError ? "ERROR" : String(verdict), ms, queries, solverMs, proof: output };
}

export function nativeSets(sets: ProblemSet[]): Promise<void> {
  return tabulate("The binary", sets, ({ problems, property }) =>
    pooled(problems, CORES, async ({ path }) => {
      const { proof, ...result } = await analyse(property, path, ...ONE_THREAD);
      writeFileSync(proofFile(property, path), proof);
      return result;
    }),
  );
}

export function wasmSets(sets: ProblemSet[]): Promise<void> {
  const small = sets.filter(({ folder }) => ["paper", "pitfalls", "generated"].includes(folder));
  return tabulate("The package's command", small, ({ problems, property }) =>
    pooled(problems, CORES, async ({ path }) => {
      const { status, output, ms } = await run("node", ["pkg/bin/koblenz.js", ...flags(property, path)]);
      return { verdict: status === 0 ? output.replace(/\n.*/s, "") : "ERROR", ms, queries: Number.NaN, solverMs: 0 };
    }),
  );
}

function isProved(file: string): boolean {
  return existsSync(file) && JSON.parse(readFileSync(file, "utf8")).checked;
}

/** Checks the proofs that `nativeSets` left. */
export async function secondOpinion(sets: ProblemSet[]): Promise<void> {
  heading("Checked again with cvc5", "set", "proofs", "confirmed", "undecided", "refuted");
  for (const { title, problems, property } of sets) {
    const proved = problems.filter(({ path }) => isProved(proofFile(property, path)));
    const runs = await pooled(proved, CORES, ({ path }) =>
      run(BINARY, ["check", "--solver", "cvc5", path, proofFile(property, path)]),
    );
    const counts = [0, 3, 1].map((wanted) => runs.filter(({ status }) => status === wanted).length);
    row(title, proved.length, ...counts);
    if (counts[2]) process.exitCode = 1;
  }
}

function timed(command: string, args: string[]): number {
  const start = performance.now();
  spawnSync(command, args, { stdio: "ignore" });
  return performance.now() - start;
}

/** Milliseconds, and the peak of the larger process in MiB. */
type Cost = [ms: number, memory: number];

async function scaled(rules: number, binary: string = BINARY): Promise<Cost> {
  const path = `${SCRATCH}/program-${rules}.rules`;
  writeFileSync(path, program(rules));
  const { output, error, ms } = await run("time", ["-f", "%M", binary, "--timeout", "100", path]);
  if (!output.startsWith("YES")) throw new Error(`${path} was not proved confluent`);
  return [ms, Number(error) / 1024];
}

/** The two take turns, so that a slow spell of the machine falls on both. */
async function compareCosts(what: string, first: () => Promise<Cost>, second: () => Promise<Cost>): Promise<void> {
  const rounds = await pooled([...Array(ROUNDS)], 1, async () => [await first(), await second()] as const);
  const median = (side: 0 | 1, part: 0 | 1): number => quantile(rounds.map((round) => round[side][part]));
  ratio(`${what}: time`, median(0, 0), median(1, 0), "ms");
  ratio(`${what}: peak memory`, median(0, 1), median(1, 1), "MiB");
}

export async function nativeRatios(sets: ProblemSet[]): Promise<void> {
  heading("Ratios, natively", "what", "measured", "floor or baseline", "ratio");
  const trivial = `${SCRATCH}/trivial.smt2`;
  writeFileSync(trivial, "(declare-const x Int)(assert (> x 0))(check-sat)");
  const named = (...folders: string[]): ProblemSet[] =>
    sets.filter((set) => folders.includes(set.folder) && set.property === "confluence");
  for (const { title, problems } of named("ctrl", "generated")) {
    const times = problems.map(
      ({ path }) => [timed(BINARY, flags("confluence", path)), timed("z3", [trivial])] as const,
    );
    ratio(
      `whole process, median: ${title}`,
      quantile(times.map(([ours]) => ours)),
      quantile(times.map(([, z3]) => z3)),
      "ms",
    );
  }
  for (const { title, problems } of named("generated", "its")) {
    const queries = async (...more: string[]): Promise<number> =>
      sum(
        await pooled(
          problems,
          CORES,
          async ({ path }) => (await analyse("confluence", path, ...ONE_THREAD, ...more)).queries,
        ),
      );
    ratio(`with the layers, and without: ${title}`, await queries(), await queries("--no-layers"), "queries");
  }
  await compareCosts(
    "10,000 rules against 1,000",
    () => scaled(10_000),
    () => scaled(1_000),
  );
}

export async function largeInput(before: string): Promise<void> {
  heading("Against the earlier release, natively", "what", "now", "before", "ratio");
  await compareCosts(
    "10,000 rules",
    () => scaled(10_000),
    () => scaled(10_000, `${before}/${BINARY}`),
  );
}

/** One problem at a time, among those for which `nativeSets` has left a proof. */
export async function twoCores(sets: ProblemSet[]): Promise<void> {
  heading("Two threads against one", "what", "two", "one", "ratio");
  const runs: [one: Result, two: Result][] = [];
  for (const { problems, property } of sets) {
    for (const { path } of problems.filter(({ path }) => isProved(proofFile(property, path)))) {
      const one = await analyse(property, path, ...ONE_THREAD);
      if (one.ms > SLOW_MS && one.verdict !== "MAYBE") runs.push([one, await analyse(property, path, "--jobs", "2")]);
    }
  }
  const lost = runs.filter(([one, two]) => one.verdict !== two.verdict).length;
  const what = `total over the ${runs.length} that one thread decides in over ${SLOW_MS} ms, of which two lose ${lost}`;
  ratio(what, sum(runs.map(([, two]) => two.ms)), sum(runs.map(([one]) => one.ms)), "ms");
}
