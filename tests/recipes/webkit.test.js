// WebKitGTK, through its WebDriver. Playwright drives only its own build of WebKit.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { resolve } from "node:path";
import test from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { serve } from "../../target/tools/server.js";

const [TRIES, PAUSE_MS] = [240, 250];

async function eventually(attempt) {
  for (let tries = 0; tries < TRIES; tries++) {
    const result = await attempt().catch(() => undefined);
    if (result) return result;
    await sleep(PAUSE_MS);
  }
  return attempt();
}

test("WebKit runs the site, the single file and an exercise", async (t) => {
  const [site, spare] = [await serve("dist"), await serve("dist")];
  spare.close();
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${new URL(spare.address).port}`], {
    detached: true,
    stdio: "ignore",
  });
  t.after(() => {
    process.kill(-driver.pid);
    site.close();
  });
  const post = async (path, body) =>
    (await (await fetch(spare.address + path, { method: "POST", body: JSON.stringify(body) })).json()).value;
  const { sessionId } = await eventually(() => post("session", { capabilities: {} }));
  const run = (script) => post(`session/${sessionId}/execute/sync`, { script, args: [] });
  const sees = async (root, pattern) => {
    const text = () => run(`return ${root}.textContent`);
    await eventually(async () => pattern.test(await text()));
    assert.match(await text(), pattern);
  };
  for (const url of [site.address, pathToFileURL(resolve("dist/koblenz-offline.html")).href]) {
    await post(`session/${sessionId}/url`, { url });
    await sees('document.getElementById("playground")', /YES.*Checked by the kernel/);
  }
  const rules = "count(x, y) -> count(x + 1, y) [x < y]";
  await post(`session/${sessionId}/url`, {
    url: `${site.address}embed.html#${new URLSearchParams({ rules, mode: "order" })}`,
  });
  const shadow = 'document.querySelector("koblenz-widget").shadowRoot';
  await sees(shadow, /Solution/);
  await run(`${shadow}.querySelector("[aria-expanded]").click()`);
  await sees(shadow, /With a ranking function/);
});
