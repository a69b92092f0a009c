// The recipes of `docs/embedding.md`, each with the real tool.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { editorText, enter, scratch, setUp, verdict } from "../browser/support.js";

const world = setUp();
/** With signs that Markdown, HTML or a template might take for their own. */
const RULES = 'f(x_1, y_1) -> x_1 * y_1 * 2 [x_1 <y_1 && y_1 > 0]\nf(x, y) -> 0 [x >= y] # "zero" -- else';
const ELEMENT = `<koblenz-widget>\n<script type="text/plain">\n${RULES}\n</script>\n</koblenz-widget>`;

const RECIPES = {
  mdBook: {
    copy: "src/koblenz",
    files: {
      "book.toml": '[book]\ntitle = "Notes"',
      "theme/head.hbs": '<script src="{{ path_to_root }}koblenz/embed.js"></script>',
      "src/SUMMARY.md": "- [Start](start.md)\n- [Week](week/one.md)\n- [End](end.md)",
      "src/week/one.md": `# Week\n\n${ELEMENT}\n`,
    },
    command: "mdbook build",
    page: "book/week/one.html",
  },
  MkDocs: {
    copy: "docs/koblenz",
    files: {
      "mkdocs.yml":
        "site_name: Notes\ntheme: { name: mkdocs, highlightjs: false }\nextra_javascript: [koblenz/embed.js]",
      "docs/index.md": "# Start",
      "docs/week/one.md": `# Week\n\n<div>\n${ELEMENT}\n</div>\n`,
    },
    command: "mkdocs build --quiet",
    page: "site/week/one/",
  },
  Sphinx: {
    copy: "_static/koblenz",
    files: {
      "conf.py": 'html_static_path = ["_static"]\nhtml_js_files = ["koblenz/embed.js"]',
      "index.rst": "Notes\n=====\n\n.. toctree::\n\n   week/one",
      "week/one.rst": `Week\n====\n\n.. raw:: html\n\n${ELEMENT.replace(/^/gm, "   ")}\n`,
    },
    command: "sphinx-build -q . _build",
    page: "_build/week/one.html",
  },
  "reveal.js": {
    copy: "koblenz",
    beside: "node_modules/reveal.js/dist",
    files: {
      "index.html": `<!doctype html><link rel="stylesheet" href="reveal.css"><script src="koblenz/embed.js"></script>
        <div class="reveal"><div class="slides"><section>One</section>
        <section>${ELEMENT.replace(">", ' style="max-height: 600px; overflow: auto">')}</section><section>Three</section></div></div>
        <script src="reveal.js"></script><script>Reveal.initialize({ hash: true })</script>`,
    },
    page: "#/1",
  },
};

for (const [name, { copy, beside, files, command, page: path }] of Object.entries(RECIPES)) {
  test(`${name} shows the rules as written, and leaves the widget its keys`, async (t) => {
    const [cwd, page] = [scratch(t), await world.page(t)];
    cpSync("dist", join(cwd, copy), { recursive: true });
    if (beside) cpSync(beside, cwd, { recursive: true });
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), text);
    }
    if (command) execFileSync(command.split(" ")[0], command.split(" ").slice(1), { cwd, stdio: "pipe" });
    const { address } = await world.serve(t, cwd);
    // A theme may ask for fonts from elsewhere.
    await page.route(
      (url) => url.protocol.startsWith("http") && !url.href.startsWith(address),
      (route) => route.abort(),
    );
    await page.goto(address + path);
    await verdict(page, "YES");
    assert.equal(await editorText(page), RULES);
    await enter(page, "a -> b\na -> ");
    await page.keyboard.type("s(n, p, f)");
    for (const key of ["ArrowLeft", "ArrowRight"]) await page.keyboard.press(key);
    await page.keyboard.type(" # /?");
    assert.deepEqual([await editorText(page), page.url()], ["a -> b\na -> s(n, p, f) # /?", address + path]);
    const tops = (selector) =>
      page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().top));
    const [number, line] = [(await tops(".cm-gutterElement")).at(-1), (await tops(".cm-line")).at(-1)];
    assert.ok(Math.abs(number - line) < 2, `the number is at ${number}, and its line at ${line}`);
  });
}
