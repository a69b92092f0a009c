import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { notes, widget } from "./notes.js";
import { enter, MAX, press, setUp, shows, verdict } from "./support.js";

const world = setUp();
const [, STATED] = /^Content-Security-Policy: (.*)$/m.exec(readFileSync("docs/embedding.md", "utf8"));
const least = (address) => STATED.replaceAll("https://example.org/koblenz/", address);

test("the widget violates nothing of the policy that the manual states", async (t) => {
  const { page } = await notes(world, t, widget(MAX) + widget(MAX, 'mode="normalise" term="max(1, 2)"'), {
    policy: least,
  });
  await verdict(page, "YES");
  await page.getByText("Why", { exact: true }).click();
  assert.match(
    await page
      .locator("figure svg")
      .first()
      .evaluate((svg) => svg.style.minWidth),
    /px$/,
  );

  await page.locator("koblenz-widget").last().scrollIntoViewIfNeeded();
  await press(page, "Solution");
  await shows(page, "solution", "max(1, 2)");
  assert.deepEqual(await page.evaluate(() => violations), []);
  await enter(page, "a -> b\na -> c");
  await verdict(page, "NO");
});

test("without connect-src, the parts come as scripts", async (t) => {
  const policy = (address) => least(address).replace(/connect-src[^;]*/, "");
  await verdict((await notes(world, t, widget(MAX), { policy })).page, "YES");
});

for (const [message, policy, attributes] of [
  ["worker-src must allow blob:", (address) => least(address).replace("blob:", "'none'")],
  ["script-src must allow 'wasm-unsafe-eval'", (address) => least(address).replace("'wasm-unsafe-eval'", "")],
  ["script-src must allow http", (address) => least(address).replace(address, `${address}embed.js`)],
  ["require-trusted-types-for must not be set", (address) => `${least(address)}; require-trusted-types-for 'script'`],
  ["connect-src must allow http", least, 'src="max.rules"'],
]) {
  test(`a stricter policy is told that ${message}`, async (t) => {
    const { page } = await notes(world, t, widget(MAX, attributes), { policy, files: { "max.rules": MAX } });
    await page.getByRole("alert").filter({ hasText: message }).waitFor();
  });
}
