import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const TIMEOUT_S = 5;

export type Property = "confluence" | "termination" | "innermost-termination";

export interface Problem {
  path: string;
  /** YES, NO, or `?`. */
  expected: string;
}

export interface ProblemSet {
  folder: string;
  title: string;
  property: Property;
  problems: Problem[];
}

type Row = Record<string, string | undefined>;

/** The column of `expected.tsv` for each question. */
const ANSWERS: Record<Property, string> = {
  confluence: "confluent",
  termination: "terminating",
  "innermost-termination": "innermost_terminating",
};

const SETS: [folder: string, property: Property, part?: string, keep?: (row: Row) => boolean][] = [
  ["paper", "confluence"],
  ["pitfalls", "confluence"],
  ["programs", "confluence"],
  ["generated", "confluence"],
  ["ari", "confluence"],
  ["ctrl", "confluence", "ints", (row) => row.theory === "ints"],
  ["its", "confluence"],
  ["cops", "confluence"],
  ["cops-guarded", "confluence"],
  ["trs-termination", "termination"],
  ["its", "termination"],
  ["cora", "innermost-termination", ".itrs", (row) => Boolean(row.file?.endsWith(".itrs"))],
];

/** The sets that the folder has. */
export function loadSets(root: string): ProblemSet[] {
  return SETS.flatMap(([folder, property, part, keep = () => true]) => {
    const table = join(root, folder, "expected.tsv");
    if (!existsSync(table)) return [];
    const [head = [], ...lines] = readFileSync(table, "utf8")
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t"));
    const rows: Row[] = lines.map((cells) => Object.fromEntries(head.map((name, i) => [name, cells[i]])));
    const problems = rows.filter(keep).map((row) => ({
      path: join(root, folder, row.file ?? ""),
      expected: row[ANSWERS[property]] ?? "?",
    }));
    return [{ folder, property, problems, title: `${folder}${part ? ` (${part})` : ""}, ${property}` }];
  });
}
