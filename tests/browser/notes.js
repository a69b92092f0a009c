import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./support.js";

export const widget = (rules, attributes = "") =>
  `<koblenz-widget ${attributes}><script type="text/plain">${rules}</script></koblenz-widget>`;

/** Notes on one origin, with Koblenz on another that sends CORS headers. `policy` makes a CSP from Koblenz's address. */
export async function notes(world, t, body, { files = {}, policy } = {}) {
  const [asked, folder] = [[], scratch(t)];
  const intercept = (path, response) => {
    asked.push(path);
    response.setHeader("access-control-allow-origin", "*");
    return false;
  };
  const { address } = await world.serve(t, "dist", { intercept });
  const meta = policy ? `<meta http-equiv="Content-Security-Policy" content="${policy(address)}">` : "";
  const index = `<!doctype html><html lang="en"><title>Notes</title>${meta}<script src="${address}embed.js"></script>${body}`;
  for (const [name, text] of Object.entries({ ...files, "index.html": index })) writeFileSync(join(folder, name), text);
  const page = await world.page(t);
  await page.addInitScript(() => {
    [globalThis.results, globalThis.violations] = [[], []];
    addEventListener("koblenz-result", ({ target, detail }) => results.push({ id: target.id, ...detail }));
    addEventListener("securitypolicyviolation", ({ effectiveDirective }) => violations.push(effectiveDirective));
  });
  await page.goto((await world.serve(t, folder)).address);
  return { page, asked };
}
