// Stands in for `z3 -in` on a machine with no native Z3, by the wasm build that the site ships.

import { createInterface } from "node:readline";
import { init } from "z3-solver";

const { Z3 } = await init();
if (process.argv.includes("--version")) {
  console.log(Z3.get_full_version());
} else {
  const context = Z3.mk_context(Z3.mk_config());
  let script = "";
  for await (const line of createInterface({ input: process.stdin })) {
    script += `${line}\n`;
    // The binary ends each script with an echo.
    if (!line.includes("(echo ")) continue;
    process.stdout.write(await Z3.eval_smtlib2_string(context, script).catch((error) => `(error "${error}")\n`));
    script = "";
  }
}
// Z3's threads would keep Node running.
process.exit(0);
