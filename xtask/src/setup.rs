//! Getting what a fresh machine lacks.

use crate::shell::{cargo, command, output, run};
use anyhow::{Context, Result, bail, ensure};
use std::{
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

pub const WASM: &str = "wasm32-unknown-unknown";

#[derive(Clone, Copy)]
pub enum Program {
    Z3,
    Cvc5,
    Chromium,
    Firefox,
    /// GNU time, which tells a process's peak memory.
    Time,
    Hyperfine,
    MkDocs,
    Sphinx,
    Latex,
    WebKit,
    Xvfb,
    Xauth,
}

impl Program {
    /// Its Debian package, and then any other names that it has on PATH.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Z3 => &["z3"],
            Self::Cvc5 => &["cvc5"],
            Self::Chromium => &["chromium", "chromium-browser", "google-chrome"],
            Self::Firefox => &["firefox-esr", "firefox"],
            Self::Time => &["time"],
            Self::Hyperfine => &["hyperfine"],
            Self::MkDocs => &["mkdocs"],
            Self::Sphinx => &["python3-sphinx", "sphinx-build"],
            Self::Latex => &["texlive-latex-base", "pdflatex"],
            Self::WebKit => &["webkit2gtk-driver", "WebKitWebDriver"],
            Self::Xvfb => &["xvfb", "xvfb-run"],
            Self::Xauth => &["xauth"],
        }
    }

    fn packages(self) -> &'static [&'static str] {
        match self {
            // The tests can do without the shell, but take longer.
            Self::Chromium => &["chromium", "chromium-headless-shell"],
            _ => &self.names()[..1],
        }
    }

    fn is_there(self) -> bool {
        let named = match self {
            Self::Chromium => std::env::var_os("CHROMIUM"),
            Self::Firefox => std::env::var_os("FIREFOX"),
            _ => None,
        };
        named.is_some() || self.names().iter().any(|name| is_on_path(name))
    }
}

fn search_path() -> Vec<PathBuf> {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()).collect()
}

/// Not every program answers `--version`.
fn is_on_path(name: &str) -> bool {
    search_path().iter().any(|folder| folder.join(name).is_file()) || output(name, "--version").is_some()
}

/// Debian 12 has no mdBook, so cargo builds one in `target/`.
pub fn path_with_mdbook() -> Result<OsString> {
    let mut folders = search_path();
    if !is_on_path("mdbook") {
        run(&mut cargo("install --locked --root target/mdbook mdbook"))?;
        folders.push(fs::canonicalize("target/mdbook/bin")?);
    }
    Ok(std::env::join_paths(folders)?)
}

/// As root it installs them. Anyone else is told the command.
fn install(packages: &[&str]) -> Result<()> {
    if packages.is_empty() {
        return Ok(());
    }
    let names = packages.join(" ");
    let arguments = format!("install -y --no-install-recommends {names}");
    ensure!(
        output("apt-get", "--version").is_some(),
        "Install these with your package manager, and try again: {names}"
    );
    if output("id", "-u").as_deref() != Some("0") {
        bail!("Run this, and try again:\n\n    sudo apt-get {arguments}\n");
    }
    run(&mut command("apt-get", "update"))?;
    run(command("apt-get", &arguments).env("DEBIAN_FRONTEND", "noninteractive"))
}

pub fn programs(needed: &[Program]) -> Result<()> {
    let missing = needed.iter().filter(|program| !program.is_there());
    install(&missing.flat_map(|program| program.packages()).copied().collect::<Vec<_>>())
}

pub fn node_packages() -> Result<()> {
    if output("npm", "--version").is_none() {
        install(&["nodejs", "npm"])?;
    }
    let version = output("node", "--version").unwrap_or_default();
    let major = version.trim_start_matches('v').split('.').next().and_then(|major| major.parse::<u32>().ok());
    ensure!(major >= Some(20), "Koblenz needs Node.js 20 or later, and this is {version}");
    let (lock, installed) = (fs::read("package-lock.json")?, "node_modules/.installed-from");
    if fs::read(installed).ok().as_ref() != Some(&lock) {
        run(&mut command("npm", "ci --no-audit --no-fund"))?;
        fs::write(installed, lock)?;
    }
    Ok(())
}

fn has_wasm_target() -> bool {
    output("rustc", &format!("--print target-libdir --target {WASM}")).is_some_and(|folder| Path::new(&folder).is_dir())
}

fn debian_program(package: &str, name: &str) -> Result<String> {
    let files = output("dpkg", &format!("-L {package}")).unwrap_or_default();
    let found = files.lines().find(|file| file.ends_with(&format!("/bin/{name}")));
    found.map(str::to_owned).with_context(|| format!("the package {package} has no {name}"))
}

/// A `cargo build` that can make wasm, and the target folder that is its own.
///
/// Where rustup cannot add the target, Debian's compiler builds `std` from source.
pub fn wasm_build() -> Result<(Command, &'static str)> {
    const DEBIAN: [&str; 5] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"];
    let is_installed = |package: &&str| {
        output("dpkg", &format!("-s {package}")).is_some_and(|status| status.contains("Status: install ok installed"))
    };
    let missing: Vec<&str> = DEBIAN.into_iter().filter(|package| !is_installed(package)).collect();
    if !has_wasm_target() && !missing.is_empty() {
        let _ = run(&mut command("rustup", &format!("target add {WASM}")));
    }
    if has_wasm_target() {
        return Ok((cargo("build"), "target"));
    }
    install(&missing).with_context(|| format!("rustup could not add the target {WASM}, so Debian's Rust is needed"))?;
    let mut build = command(&debian_program("cargo-web", "cargo")?, "build -Zbuild-std=std,panic_abort");
    build.env("RUSTC", debian_program("rustc-web", "rustc")?).env("RUSTC_BOOTSTRAP", "1");
    // `cargo run` points this at rustup's libraries.
    build.env_remove("LD_LIBRARY_PATH");
    Ok((build, "target/debian"))
}
