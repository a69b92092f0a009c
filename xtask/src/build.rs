//! From the source to the binary, the site and the npm package.

use crate::setup::{self, WASM};
use crate::shell::{cargo, command, node, run};
use anyhow::Result;
use std::fs;
use wasm_bindgen_cli_support::Bindgen;

const CORE: &str = "web/generated/core_bg.wasm";

fn core() -> Result<()> {
    let (mut build, folder) = setup::wasm_build()?;
    build.args(["--locked", "--package", "koblenz-web", "--profile", "wasm", "--target", WASM, "--target-dir", folder]);
    run(&mut build)?;
    let (compiled, done) = (format!("{folder}/{WASM}/wasm/koblenz_web.wasm"), "web/generated/optimised");
    let changed = |path: &str| fs::metadata(path).and_then(|file| file.modified()).ok();
    if changed(done) > changed(&compiled) {
        return Ok(());
    }
    let mut bindgen = Bindgen::new();
    bindgen.input_path(compiled).out_name("core").web(true)?.typescript(true).omit_default_module_path(true);
    bindgen.remove_name_section(true).remove_producers_section(true).generate("web/generated")?;
    run(&mut node(&format!("node_modules/binaryen/bin/wasm-opt -O1 {CORE} -o {CORE}")))?;
    Ok(fs::write(done, "")?)
}

/// Node cannot run TypeScript, so the tools are compiled first.
fn tools() -> Result<()> {
    let entries =
        ["assemble", "bench", "chromium", "screenshot", "serve", "server"].map(|name| format!("web/tools/{name}.ts"));
    let flags = "--bundle --platform=node --format=esm --packages=external --log-level=warning --outdir=target/tools";
    run(command("npx", &format!("--no -- esbuild {flags}")).args(entries))
}

pub fn site() -> Result<()> {
    setup::node_packages()?;
    core()?;
    tools()?;
    run(&mut node("target/tools/assemble.js"))
}

pub fn all() -> Result<()> {
    run(&mut cargo("build --locked --release --target-dir target"))?;
    site()
}
