// Makes `dist/` and `pkg/lib/` from the compiled modules in `web/generated/`.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { assemble, LECTURE_TEMPLATE, PARTS_GO_HERE } from "../glue/offline.ts";
import { PARTS, type Part } from "../glue/runtime.ts";
import type { Manifest } from "../glue/sources.ts";
import { bundle, bundledPackages, script } from "./bundle.ts";
import { notices } from "./notices.ts";
import { hash, pack, packTightly } from "./pack.ts";
import { publicTypes } from "./types.ts";
import { z3Script, z3Wasm } from "./z3.ts";

const LOADER_GOES_HERE = "<!--loader-->";

function withScript(page: string, code: string, before = ""): string {
  return page.replace(LOADER_GOES_HERE, () => `${before}<script>${code.replaceAll("<!--", "\\x3c!--")}</script>`);
}

/** The styles and the text of `lecture.html`, for the single file. */
function courseTemplate(): string {
  const parts = readFileSync("web/site/lecture.html", "utf8").match(/<(style|main)\b.*?<\/\1>/gs) ?? [];
  return `<template id="${LECTURE_TEMPLATE}">${parts.join("").replaceAll('href="./"', 'href="#"')}</template>`;
}

function asset(name: string, extension: string, content: string | Buffer): Manifest["ui"] {
  const file = `assets/${name}-${hash(content)}.${extension}`;
  writeFileSync(`dist/${file}`, content);
  return { file, bytes: content.length };
}

async function site(index: string, ui: string, parts: Record<Part, Buffer>): Promise<void> {
  const assets = PARTS.map((part) => {
    const written = asset(part, "bin", parts[part]);
    writeFileSync(`dist/${written.file}.js`, `document.currentScript.koblenz="${parts[part].toString("base64")}"`);
    return [part, written];
  });
  const MANIFEST: Manifest = { ...Object.fromEntries(assets), ui: asset("ui", "js", ui) };
  cpSync("web/site", "dist", { recursive: true });
  writeFileSync("dist/index.html", withScript(index, await script("index", { MANIFEST })));
  writeFileSync("dist/embed.js", await script("embed", { MANIFEST }));
  writeFileSync("dist/embed.html", withScript(readFileSync("web/site/embed.html", "utf8"), await script("frame")));
  const named = readdirSync("dist")
    .filter((file) => file !== "assets")
    .sort();
  const RELEASE = hash(Buffer.concat(named.map((file) => readFileSync(`dist/${file}`))));
  const marks = named.map((file) => {
    if (!["index.html", "embed.js"].includes(file)) return [file, { mark: "", isHashed: false }];
    writeFileSync(`dist/${file}`, file.endsWith(".js") ? `//${RELEASE}\n` : `<!--${RELEASE}-->\n`, { flag: "a" });
    return [file, { mark: RELEASE, isHashed: false }];
  });
  const FILES = Object.fromEntries([
    ...marks,
    ...Object.values(MANIFEST).map(({ file }) => [file, { mark: "", isHashed: true }]),
  ]);
  const MODULES = [MANIFEST.page, MANIFEST.engine, MANIFEST.z3].map(({ file }) => file);
  writeFileSync("dist/service-worker.js", await script("service-worker", { FILES, MODULES, RELEASE }));
}

async function npmPackage(parts: Record<Part, Buffer>): Promise<void> {
  const shared = { format: "esm", splitting: true, write: true, outdir: "pkg/lib" } as const;
  await bundle({ ...shared, entryPoints: ["pkg/src/browser.ts", "pkg/src/widget.ts"] });
  await bundle({
    ...shared,
    entryPoints: ["pkg/src/node.ts", "pkg/src/cli.ts"],
    platform: "node",
    target: "node20",
    minify: false,
    // The xz decoder is CommonJS, and asks for a module of Node's.
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  });
  for (const part of ["page", "engine", "worker", "unpacker", "z3"] as const)
    writeFileSync(`pkg/lib/${part}.bin`, parts[part]);
  writeFileSync("pkg/lib/types.d.ts", publicTypes());
  for (const file of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(file, `pkg/${file}`);
}

for (const directory of ["dist", "pkg/lib"]) rmSync(directory, { recursive: true, force: true });
mkdirSync("dist/assets", { recursive: true });
const index = readFileSync("index.html", "utf8");
const [ui, singleFile, worker] = [await script("ui"), await script("single-file"), await script("worker")];
const unpacker = await script("unpacker");
const shell = withScript(index.replace(/^ *<link .*\n/gm, ""), singleFile, courseTemplate() + PARTS_GO_HERE);
const licences = notices(bundledPackages);
const parts: Record<Part, Buffer> = {
  page: packTightly(readFileSync("web/generated/page_bg.wasm")),
  engine: packTightly(readFileSync("web/generated/engine_bg.wasm")),
  worker: pack(`${await z3Script()}\n${worker}`),
  unpacker: pack(unpacker),
  z3: packTightly(z3Wasm()),
  notices: pack(licences),
  shell: pack(shell),
};
await site(index, ui, parts);
await npmPackage(parts);
writeFileSync("dist/koblenz-offline.html", await assemble(shell, async (part) => parts[part].toString("base64"), []));
for (const directory of ["dist", "pkg"]) writeFileSync(`${directory}/THIRD-PARTY-NOTICES.txt`, licences);
