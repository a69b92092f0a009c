//! A Z3 beside the binary, where `PATH` has none. It takes no rights beyond the checkout.

use crate::shell::{command, output, run};
use anyhow::{Context, Result};
use std::env::consts::EXE_SUFFIX;
use std::fs;

/// PyPI's wheel holds a native Z3.
const WHEEL: &str = "z3-solver==5.5.0.0";
const UNPACKED: &str = "target/z3-wheel";

pub fn provide(folder: &str) -> Result<()> {
    let beside = format!("{folder}/z3{EXE_SUFFIX}");
    let works = |program: &str| output(program, "--version").is_some();
    if works("z3") || works(&beside) || (from_wheel(&beside).is_ok() && works(&beside)) {
        return Ok(());
    }
    eprintln!("No native Z3 could be had, so {beside} runs Z3's wasm build. A `z3` on PATH starts much sooner.");
    from_node_package(&beside)
}

fn from_wheel(beside: &str) -> Result<()> {
    let python = ["python3", "python"].into_iter().find(|python| output(python, "-m pip --version").is_some());
    let flags = format!("--quiet --no-deps --only-binary :all: --upgrade --target {UNPACKED}");
    run(&mut command(python.context("there is no pip")?, &format!("-m pip install {flags} {WHEEL}")))?;
    fs::copy(format!("{UNPACKED}/bin/z3{EXE_SUFFIX}"), beside)?;
    Ok(fs::remove_dir_all(UNPACKED)?)
}

/// Node is there in any case, and so is the package that the site's Z3 comes from.
#[cfg(unix)]
fn from_node_package(beside: &str) -> Result<()> {
    use std::os::unix::fs::PermissionsExt;
    fs::write(beside, "#!/bin/sh\nexec node \"${0%/*}/../tools/z3-command.js\" \"$@\"\n")?;
    Ok(fs::set_permissions(beside, fs::Permissions::from_mode(0o755))?)
}

#[cfg(not(unix))]
fn from_node_package(beside: &str) -> Result<()> {
    anyhow::bail!("Put Z3 on PATH or at {beside}, or install Python with pip, and try again.")
}
