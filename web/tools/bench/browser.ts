// The wasm build, in Chromium.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Browser, Page } from "playwright-core";
import type { Request, Stats, Verdict } from "../../generated/engine.js";
import { bundle } from "../bundle.ts";
import { launch } from "../chromium.ts";
import { serve } from "../server.ts";
import { z3Script } from "../z3.ts";
import { heading, pooled, quantile, type Result, ratio, sum, tabulate } from "./figures.ts";
import { program } from "./program.ts";
import { type ProblemSet, type Property, TIMEOUT_S } from "./sets.ts";

const SITE = "target/bench/site";
const ROUNDS = 9;
const SLOW_ROUNDS = 3;
const TEN_MBIT = 10e6 / 8;
const PAGE_TIMEOUT_MS = 10_000;
/** Nothing decides whether its two guards hold together. */
const UNDECIDED = "f(x, y, z) -> a [x^3 + y^3 + z^3 = 33]\nf(x, y, z) -> b";

async function withBrowser(work: (browser: Browser, address: string) => Promise<void>): Promise<void> {
  for (const folder of ["dist", "pkg/lib"]) cpSync(folder, SITE, { recursive: true });
  const script = (name: string): Promise<string> =>
    bundle({ entryPoints: [`web/tools/bench/${name}.ts`], format: "iife" });
  writeFileSync(`${SITE}/probe-worker.js`, `${await z3Script()}\n${await script("probe-worker")}`);
  writeFileSync(`${SITE}/probe.html`, `<!doctype html><script>${await script("probe-page")}</script>`);
  const [site, browser] = [await serve(SITE), await launch()];
  try {
    await work(browser, site.address);
  } finally {
    await browser.close();
    site.close();
  }
}

async function open(browser: Browser, address: string, bytesPerSecond?: number): Promise<Page> {
  const page = await browser.newPage();
  if (bytesPerSecond) {
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", {
      offline: false,
      latency: 0,
      downloadThroughput: bytesPerSecond,
      uploadThroughput: -1,
    });
  }
  // The observer is idle on any page but the playground.
  await page.addInitScript(() => {
    globalThis.answered = new Promise((resolve) => {
      const look = (): unknown =>
        document.querySelector("[data-testid=verdict]")?.textContent === "YES" && resolve(performance.now());
      new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
    });
  });
  await page.goto(address);
  return page;
}

function request(system: string, property: Property = "confluence"): Request {
  return { analyse: { system, property, settings: { timeout: TIMEOUT_S } } };
}

async function analyse(page: Page, system: string, property?: Property): Promise<Result> {
  const asked = [request(system, property), TIMEOUT_S * 1e3] as const;
  const { reply, ms } = await page.evaluate(([request, timeout]) => koblenzBench.ask(request, timeout), asked);
  if ("Err" in reply) {
    // The watchdog ends a worker only while Z3 keeps it busy.
    const timedOut = "interrupted" in reply.Err && reply.Err.interrupted === "the time ran out";
    return { verdict: timedOut ? "MAYBE" : "ERROR", ms, queries: 0, solverMs: ms };
  }
  const { verdict, proof, stats } = reply.Ok as { verdict: Verdict; proof: { internalError?: string }; stats: Stats };
  return { verdict: proof.internalError ? "ERROR" : verdict, ms, ...stats };
}

export function browserSets(sets: ProblemSet[]): Promise<void> {
  return withBrowser(async (browser, address) => {
    const pages = await Promise.all(
      Array.from({ length: availableParallelism() }, () => open(browser, `${address}probe.html`)),
    );
    await tabulate("Chromium", sets, ({ problems, property }) =>
      pooled(problems, pages.length, async ({ path }, lane) => {
        const page = pages[lane] as Page;
        // A worker that had to be ended starts again here, outside the next problem's time.
        await analyse(page, "f(x) -> a [2 * x = 1]\nf(x) -> b");
        return analyse(page, readFileSync(path, "utf8"), property);
      }),
    );
  });
}

async function warm(page: Page, paper: ProblemSet): Promise<void> {
  await page.evaluate(() => answered.then(koblenzBench.loadEngine));
  const mean = async (times: number, asked?: Request): Promise<number> =>
    sum(
      await pooled([...Array(times)], 1, () =>
        page.evaluate((request) => koblenzBench.probe(request ? { request } : {}), asked),
      ),
    ) / times;
  const requests = paper.problems.map(({ path }) => request(readFileSync(path, "utf8")));
  const rounds = await pooled(
    [...Array(ROUNDS)],
    1,
    async () => [quantile(await pooled(requests, 1, (asked) => mean(1, asked))), await mean(10)] as const,
  );
  ratio(
    "Z3 loaded, cache empty: median over paper",
    quantile(rounds.map(([ours]) => ours)),
    quantile(rounds.map(([, floor]) => floor)),
    "ms",
  );
}

export function browserRatios(sets: ProblemSet[]): Promise<void> {
  return withBrowser(async (browser, address) => {
    heading("Ratios, in Chromium", "what", "measured", "floor or baseline", "ratio");
    const cold = async (path: string): Promise<number> => {
      const page = await open(browser, address + path);
      return page.evaluate(() => answered).finally(() => page.close());
    };
    const rounds = await pooled(
      [...Array(ROUNDS)],
      1,
      async () => [await cold(""), await cold("probe.html#bare")] as const,
    );
    ratio(
      "cold, to the verdict on max",
      quantile(rounds.map(([ours]) => ours)),
      quantile(rounds.map(([, bare]) => bare)),
      "ms",
    );
    const [page, paper] = [
      await open(browser, `${address}probe.html#bare`),
      sets.find(({ folder }) => folder === "paper"),
    ];
    if (paper) await warm(page, paper);
    const [before, after] = [
      await analyse(page, program(100)),
      await analyse(page, program(100).replace("> 24]", "> 26]")),
    ];
    if (before.verdict !== "YES" || after.verdict !== "YES") throw new Error("the program was not proved confluent");
    ratio("after editing one of 100 rules", after.queries, before.queries, "queries");
  });
}

async function laterVisit(browser: Browser, address: string): Promise<number> {
  const page = await open(browser, address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.reload();
  return page.evaluate(() => answered).finally(() => page.close());
}

/** From the key that starts the analysis. It is taken in the page, since Playwright looks only now and then. */
async function timeToPairs(browser: Browser, address: string): Promise<number> {
  const page = await open(browser, address);
  await page.evaluate(() => answered);
  await page.evaluate(() => {
    let start = 0;
    addEventListener("keydown", () => (start = performance.now()), { capture: true });
    globalThis.answered = new Promise((resolve) => {
      const look = (): unknown =>
        document.querySelector("[data-testid=pairs-so-far]")?.textContent?.includes("33") &&
        resolve(performance.now() - start);
      new MutationObserver(look).observe(document, { subtree: true, childList: true });
    });
  });
  await page.locator(".cm-content").fill(UNDECIDED);
  await page.keyboard.press("Control+Enter");
  return page.evaluate(() => answered).finally(() => page.close());
}

export function waits(before: string): Promise<void> {
  return withBrowser(async (browser, address) => {
    heading("Waits, in Chromium", "what", "measured", "against", "ratio");
    const earlier = await serve(`${before}/dist`);
    const firstVerdict = async (site: string): Promise<number> => {
      const page = await open(browser, site, TEN_MBIT);
      return page.evaluate(() => answered).finally(() => page.close());
    };
    const rounds = await pooled(
      [...Array(SLOW_ROUNDS)],
      1,
      async () => [await firstVerdict(address), await firstVerdict(earlier.address)] as const,
    );
    const again = await pooled(
      [...Array(SLOW_ROUNDS)],
      1,
      async () => [await laterVisit(browser, address), await laterVisit(browser, earlier.address)] as const,
    );
    earlier.close();
    ratio(
      "first verdict at 10 Mbit/s, against the earlier release",
      quantile(rounds.map(([now]) => now)),
      quantile(rounds.map(([, then]) => then)),
      "ms",
    );

    ratio(
      "verdict on a later visit, against the earlier release",
      quantile(again.map(([now]) => now)),
      quantile(again.map(([, then]) => then)),
      "ms",
    );
    const toPairs = await pooled([...Array(SLOW_ROUNDS)], 1, () => timeToPairs(browser, address));
    ratio("pairs on the page for a MAYBE, against the timeout", quantile(toPairs), PAGE_TIMEOUT_MS, "ms");
  });
}
