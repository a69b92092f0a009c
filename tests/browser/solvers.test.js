// From guard to verdict with three solvers, which must never disagree. `cargo xtask soak` tries many more guards.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { promisify } from "node:util";
import { analyze, termination } from "../../pkg/lib/node.js";
import { problem } from "./guards.js";
import { SLOW, scratch } from "./support.js";

const GUARDS = Number(process.env.KOBLENZ_GUARDS ?? 600);
const FIRST_SEED = Number(process.env.KOBLENZ_SEED ?? 0);
const AT_ONCE = 200;
const TIMEOUT_S = 0.5;

async function native(solver, problems, folder) {
  const verdicts = new Map();
  for (const [question, command] of Object.entries({ confluence: [], termination: ["termination"] })) {
    const files = problems.filter((one) => one.question === question).map(({ seed }) => `${seed}.rules`);
    const flags = ["--json", "--jobs", "1", "--solver", solver, "--timeout", String(TIMEOUT_S)];
    const binary = join(process.cwd(), "target/release/koblenz");
    const { stdout } = await promisify(execFile)(binary, [...command, ...flags, ...files], { cwd: folder });
    for (const row of stdout.trim().split("\n").map(JSON.parse)) verdicts.set(row.file, row.verdict);
  }
  return problems.map(({ seed }) => verdicts.get(`${seed}.rules`));
}

async function shipped(problems) {
  const verdicts = [];
  for (const { question, system } of problems) {
    const decide = question === "termination" ? termination : analyze;
    verdicts.push((await decide(system, { timeout: TIMEOUT_S })).verdict);
  }
  return verdicts;
}

test("the shipped Z3 lives on after it gives up on non-linear arithmetic", async () => {
  const { verdict, notes = [] } = await analyze(SLOW, { timeout: 5 });
  assert.equal(verdict, "MAYBE");
  assert.doesNotMatch(notes.join(), /solver failed/);
});

test("the shipped Z3, the native Z3 and cvc5 never disagree on a guard", async (t) => {
  const root = scratch(t);
  const tally = { z3: 0, cvc5: 0, shipped: 0, comparedYES: 0, comparedNO: 0 };
  const disagreements = [];
  for (let done = 0; done < GUARDS; done += AT_ONCE) {
    const seeds = Array.from({ length: AT_ONCE }, (_, i) => FIRST_SEED + done + i);
    const problems = seeds.map((seed) => ({ seed, ...problem(seed) }));
    const folder = join(root, String(done));
    mkdirSync(folder);
    for (const { seed, system } of problems) writeFileSync(join(folder, `${seed}.rules`), system);
    const [z3, cvc5, wasm] = await Promise.all([
      native("z3", problems, folder),
      native("cvc5", problems, folder),
      shipped(problems),
    ]);
    for (const [i, one] of problems.entries()) {
      const verdicts = { z3: z3[i], cvc5: cvc5[i], shipped: wasm[i] };
      const decided = Object.entries(verdicts).filter(([, verdict]) => verdict !== "MAYBE");
      for (const [solver] of decided) tally[solver]++;
      if (new Set(decided.map(([, verdict]) => verdict)).size > 1) disagreements.push({ ...one, ...verdicts });
      else if (decided.length > 1) tally[`compared${decided[0][1]}`]++;
    }
    if ((done + AT_ONCE) % 2_000 === 0) console.log(`${done + AT_ONCE} guards, ${disagreements.length} disagreements`);
  }
  t.diagnostic(`of ${GUARDS} guards, decided: ${JSON.stringify(tally)}`);
  assert.deepEqual(disagreements, []);
  assert.ok(Math.min(tally.comparedYES, tally.comparedNO) >= GUARDS / 5, "too little was decided to show anything");
});
