// Results as Markdown tables.

import { type ProblemSet, TIMEOUT_S } from "./sets.ts";

export interface Stats {
  queries: number;
  solverMs: number;
}

export interface Result extends Stats {
  /** Or ERROR. */
  verdict: string;
  ms: number;
}

export const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

export function quantile(numbers: number[], share = 0.5): number {
  return numbers.toSorted((a, b) => a - b)[Math.ceil(share * numbers.length) - 1] ?? Number.NaN;
}

export const round = (number: number): string => number.toFixed(number < 10 ? 1 : 0);

export function row(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function heading(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
}

export function ratio(what: string, measured: number, floor: number, unit: string): void {
  const show = (number: number): string => (unit === "queries" ? String(number) : round(number));
  row(what, `${show(measured)} ${unit}`, `${show(floor)} ${unit}`, (measured / floor).toFixed(2));
}

export async function tabulate(
  title: string,
  sets: ProblemSet[],
  run: (set: ProblemSet) => Promise<Result[]>,
): Promise<void> {
  heading(
    title,
    "set",
    "decided",
    "YES",
    "NO",
    "wrong",
    "failed",
    "median ms",
    "95% ms",
    "longest ms",
    "queries",
    "in Z3",
  );
  for (const set of sets) {
    const results = await run(set);
    const count = (verdict: string): number => results.filter((result) => result.verdict === verdict).length;
    const wrong = set.problems.filter(({ expected }, i) => [expected, results[i]?.verdict].sort().join() === "NO,YES");
    const times = results.map(({ ms }) => ms);
    const failed = results.filter(({ verdict, ms }) => verdict === "ERROR" || ms > TIMEOUT_S * 2_000).length;
    const share = sum(results.map(({ solverMs }) => solverMs)) / sum(times);
    const decided = [
      `${count("YES") + count("NO")} of ${results.length}`,
      count("YES"),
      count("NO"),
      wrong.length,
      failed,
    ];
    const timing = [0.5, 0.95, 1].map((at) => round(quantile(times, at)));
    const queries = sum(results.map((result) => result.queries));
    row(
      set.title,
      ...decided,
      ...timing,
      ...(Number.isNaN(queries) ? ["–", "–"] : [queries, `${Math.round(100 * share)}%`]),
    );
    for (const { path } of wrong) console.error(`wrong: ${path}`);
    if (wrong.length + failed > 0) process.exitCode = 1;
  }
}

/** With `width` at work at once, each told its own number. */
export async function pooled<T, R>(
  items: T[],
  width: number,
  work: (item: T, lane: number) => Promise<R>,
): Promise<R[]> {
  const [results, queue]: [R[], Iterable<[number, T]>] = [[], items.entries()];
  const lanes = Array.from({ length: width }, async (_, lane) => {
    for (const [index, item] of queue) results[index] = await work(item, lane);
  });
  await Promise.all(lanes);
  return results;
}
