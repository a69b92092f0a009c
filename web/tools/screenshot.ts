// The README's picture.

import { launch } from "./chromium.ts";
import { serve } from "./server.ts";

const [site, browser] = [await serve("dist"), await launch()];
const page = await browser.newPage({ viewport: { width: 1360, height: 1000 } });
await page.goto(site.address);
await page.locator("td button.closed").first().waitFor();
await page.locator("td button.pending").first().waitFor({ state: "detached" });
await page.locator("figure").hover();
await page.screenshot({ path: "docs/playground.png" });
await browser.close();
site.close();
