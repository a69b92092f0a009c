// `cargo xtask bench`. `docs/benchmarks.md` says what each figure means.

import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { browserRatios, browserSets } from "./bench/browser.ts";
import { nativeRatios, nativeSets, secondOpinion, wasmSets } from "./bench/native.ts";
import { loadSets, type ProblemSet } from "./bench/sets.ts";

const SECTIONS: Record<string, (sets: ProblemSet[]) => Promise<void>> = {
  native: nativeSets,
  cvc5: secondOpinion,
  package: wasmSets,
  chromium: browserSets,
  "native-ratios": nativeRatios,
  "browser-ratios": browserRatios,
};

const { values } = parseArgs({
  options: {
    problems: { type: "string", default: existsSync("../shared/problems") ? "../shared/problems" : "tests/problems" },
    only: { type: "string", default: Object.keys(SECTIONS).join(",") },
    sets: { type: "string" },
    help: { type: "boolean" },
  },
});

if (values.help) {
  console.log(`--problems FOLDER   where the sets are, each a folder with an expected.tsv
--sets A,B          only these sets
--only A,B          only these of ${Object.keys(SECTIONS).join(", ")}`);
} else {
  const sets = loadSets(values.problems).filter(({ folder }) => values.sets?.split(",").includes(folder) ?? true);
  for (const name of values.only.split(",")) {
    const section = SECTIONS[name];
    if (!section) throw new Error(`there is no section ${name}`);
    await section(sets);
  }
}
