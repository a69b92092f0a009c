// `cargo xtask bench`. `docs/benchmarks.md` says what each figure means.

import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { built } from "./bench/before.ts";
import { browserRatios, browserSets, waits } from "./bench/browser.ts";
import { decidedBefore } from "./bench/decided-before.ts";
import { largeInput, nativeRatios, nativeSets, secondOpinion, twoCores, wasmSets } from "./bench/native.ts";
import { loadSets, type ProblemSet } from "./bench/sets.ts";

const SECTIONS: Record<string, (sets: ProblemSet[]) => Promise<void>> = {
  native: nativeSets,
  cvc5: secondOpinion,
  package: wasmSets,
  chromium: browserSets,
  "native-ratios": nativeRatios,
  "browser-ratios": browserRatios,
  "two-cores": twoCores,
  "decided-before": (sets) => decidedBefore(sets, built(values.before)),
  "large-input": () => largeInput(built(values.before)),
  waits: () => waits(built(values.before)),
};

const { values } = parseArgs({
  options: {
    problems: { type: "string", default: existsSync("../shared/problems") ? "../shared/problems" : "tests/problems" },
    only: { type: "string", default: Object.keys(SECTIONS).join(",") },
    sets: { type: "string" },
    before: { type: "string", default: "f4b8e1d" },
    help: { type: "boolean" },
  },
});

if (values.help) {
  console.log(`--problems FOLDER   where the sets are, each a folder with an expected.tsv
--sets A,B          only these sets
--before COMMIT     the release to compare with
--only A,B          only these of ${Object.keys(SECTIONS).join(", ")}`);
} else {
  const sets = loadSets(values.problems).filter(({ folder }) => values.sets?.split(",").includes(folder) ?? true);
  for (const name of values.only.split(",")) {
    const section = SECTIONS[name];
    if (!section) throw new Error(`there is no section ${name}`);
    await section(sets);
  }
}
