import assert from "node:assert/strict";
import test from "node:test";
import axe from "axe-core";
import { enter, example, press, setUp, shows, verdict } from "./support.js";

const world = setUp();

/** Calls `look` on each kind of view. */
async function tour(page, look) {
  const show = async (text, id, words) => {
    await enter(page, text);
    await shows(page, id, words);
    await page.locator(".stale").waitFor({ state: "detached" });
    await look(words);
  };
  await press(page, "Try numbers");
  await page.getByTestId("numbers").locator("input").first().waitFor();
  await look("numbers");
  for (const panel of ["Options", "Share", "Embed", "Offline copy"]) {
    await press(page, panel);
    await look(panel);
  }
  await show(example("case-split"), "cases", "Case 2");
  await show(example("completion-wrong"), "counterexample", "never meet");
  await show("f(x -> x", "errors", "line 1");
  await press(page, "Termination");
  await show(example("ackermann"), "termination", "No cycle");
  await press(page, "Confluence");
  await show(example("max"), "pairs", "max");
  await press(page, "Close it yourself");
  await press(page, "Rule 3");
  await shows(page, "reducts", "max");
  await look("stepper");
  await press(page, "Tree");
  await look("tree");
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async (t) => {
    const page = await world.playground(t, { colorScheme });
    const look = async (view) => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => globalThis.axe.run());
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      assert.deepEqual(
        serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)),
        [],
        view,
      );
    };
    await tour(page, look);
    await page.goto(`${world.site.address}lecture.html`);
    await shows(page, "term", "max");
    await look("lecture");
  });
}

test("nothing overflows at 380 px", async (t) => {
  const page = await world.playground(t, { viewport: { width: 380, height: 700 } });
  await tour(page, async (view) =>
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380, view),
  );
});

test("the keyboard alone edits, plays a proof and closes a pair", async (t) => {
  const page = await world.playground(t);
  const tabTo = async (name) => {
    const focused = () => document.activeElement.getAttribute("aria-label") ?? document.activeElement.textContent;
    for (let presses = 0; presses < 200; presses++) {
      await page.keyboard.press("Tab");
      if ((await page.evaluate(focused)) === name) return;
    }
    assert.fail(`Tab never reaches ${name}`);
  };
  const use = (name) => tabTo(name).then(() => page.keyboard.press("Enter"));
  await tabTo("Rules");
  await page.keyboard.type("# by keyboard\n");
  await page.keyboard.press("Control+Enter");
  await verdict(page, "YES");
  await use("Forward");
  await shows(page, "step", "Trivial");
  await use("Close it yourself");
  await shows(page, "status", "Not trivial yet");
  await use("Redex max(y, x)");
  await use("Rule 2");
  await shows(page, "status", "Closed");
  await use("Dark");
  assert.equal(await page.locator(".koblenz").getAttribute("data-theme"), "dark");
});
