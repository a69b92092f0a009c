// How long the binary takes on the confluence problems that an earlier release decides.

import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { BINARY, CORES, flags, run, SCRATCH } from "./command.ts";
import { heading, pooled, quantile, round, row } from "./figures.ts";
import type { ProblemSet } from "./sets.ts";

const RUNS = 3;
const EXECUTABLE = 0o755;

type Both<T> = [now: T, before: T];

interface Comparison {
  ms: Both<number>;
  isLost: boolean;
}

/** How a file was written decides how fast it is paged in, by a tenth of a short run. So both are written anew. */
function freshCopy(binary: string, name: string): string {
  const copy = `${SCRATCH}/${name}`;
  rmSync(copy, { force: true });
  writeFileSync(copy, readFileSync(binary), { mode: EXECUTABLE });
  return copy;
}

async function decides(binary: string, path: string): Promise<boolean> {
  const { output } = await run(binary, flags("confluence", path));
  return /^(YES|NO)\n/.test(output);
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** By hyperfine, since Node takes longer to start a process than most of these runs last. */
function medianMs(binary: string, path: string): number {
  const report = `${SCRATCH}/hyperfine.json`;
  const command = [binary, ...flags("confluence", path)].map(quoted).join(" ");
  execFileSync("hyperfine", ["--shell=none", `--runs=${RUNS}`, `--export-json=${report}`, command], {
    stdio: "ignore",
  });
  const { results }: { results: [{ median: number }] } = JSON.parse(readFileSync(report, "utf8"));
  return results[0].median * 1_000;
}

function summarise(title: string, comparisons: Comparison[]): void {
  const lost = comparisons.filter(({ isLost }) => isLost).length;
  const times = comparisons.map(({ ms }) => ms);
  const medians = [times.map(([now]) => now), times.map(([, before]) => before)].map((side) => round(quantile(side)));
  row(title, comparisons.length, lost, ...medians, quantile(times.map(([now, before]) => now / before)).toFixed(2));
}

export async function decidedBefore(sets: ProblemSet[], release: string): Promise<void> {
  heading("What the earlier release decides", "set", "problems", "lost", "now ms", "before ms", "median ratio");
  const now = freshCopy(BINARY, "koblenz-now");
  const before = freshCopy(`${release}/${BINARY}`, "koblenz-before");
  const all: Comparison[] = [];
  for (const { title, problems } of sets.filter(({ property }) => property === "confluence")) {
    const wasDecided = await pooled(problems, CORES, ({ path }) => decides(before, path));
    const comparisons: Comparison[] = [];
    for (const { path } of problems.filter((_, index) => wasDecided[index])) {
      const isLost = !(await decides(now, path));
      if (isLost) console.error(`lost: ${path}`);
      comparisons.push({ isLost, ms: [medianMs(now, path), medianMs(before, path)] });
    }
    summarise(title, comparisons);
    all.push(...comparisons);
  }
  summarise("all", all);
}
