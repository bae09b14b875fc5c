//! Finds or installs the wasm target, wasm-bindgen, the npm tools, browsers and outside engines.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

pub const TARGET: &str = "wasm32-unknown-unknown";

/// It must match the library in `Cargo.toml`. No registry that we can count on has it prebuilt.
const WASM_BINDGEN: &str = "0.2.130";

/// The environment in which every tool is found.
pub struct Tools {
    path: Vec<PathBuf>,
    variables: Vec<(String, String)>,
}

pub fn run(command: &mut Command) -> Result<()> {
    let name = command.get_program().display().to_string();
    ensure!(command.status().with_context(|| format!("cannot run {name}"))?.success(), "{name} failed");
    Ok(())
}

fn output(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().into())
}

fn search_path() -> Vec<PathBuf> {
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect()
}

fn find(program: &str, path: &[PathBuf]) -> Option<PathBuf> {
    let extensions: &[&str] = if cfg!(windows) { &["exe", "cmd"] } else { &[""] };
    let names = |folder: &PathBuf| {
        extensions.iter().map(|extension| folder.join(program).with_extension(extension)).collect::<Vec<_>>()
    };
    path.iter().flat_map(names).find(|file| file.is_file())
}

fn cache() -> Result<PathBuf> {
    let cache = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cache")));
    Ok(cache.context("no home folder to keep tools in")?.join("ardoise"))
}

fn is_debian() -> bool {
    Path::new("/etc/debian_version").exists()
}

impl Tools {
    pub fn install() -> Result<Self> {
        let root = cache()?.join("tools");
        let installed = vec![root.join("bin"), env::current_dir()?.join("node_modules/.bin")];
        let mut tools = Self { path: [installed, search_path()].concat(), variables: Vec::new() };
        tools.install_target()?;
        if !output(tools.command("wasm-bindgen").arg("--version")).is_some_and(|found| found.ends_with(WASM_BINDGEN)) {
            eprintln!("Installing wasm-bindgen {WASM_BINDGEN} in {}: about 1 min, once.", root.display());
            let mut install = tools.command("cargo");
            install.args(["install", "--debug", "--force", "wasm-bindgen-cli", "--bin", "wasm-bindgen"]);
            run(install
                .args(["--version", WASM_BINDGEN])
                .env("CARGO_PROFILE_DEV_DEBUG", "false")
                .arg("--root")
                .arg(&root))?;
        }
        let changed = |file: &str| std::fs::metadata(file).and_then(|about| about.modified()).ok();
        if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
            run(tools.command("npm").args(["ci", "--no-audit", "--no-fund"]))
                .context("Ardoise needs Node.js 20 or later")?;
        }
        Ok(tools)
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(find(program, &self.path).unwrap_or(program.into()));
        command.env("PATH", env::join_paths(&self.path).unwrap_or_default()).envs(self.variables.clone());
        // Cargo names itself here, and it may not be the one that can build for wasm.
        command.env_remove("CARGO");
        command
    }

    fn has_target(&self) -> bool {
        let folder = output(self.command("rustc").args(["--print", "target-libdir", "--target", TARGET]));
        folder.is_some_and(|folder| Path::new(&folder).is_dir())
    }

    fn install_target(&mut self) -> Result<()> {
        if self.has_target() || self.ask_rustup() {
            return Ok(());
        }
        ensure!(is_debian(), "Rust has no {TARGET} target. Add it with `rustup target add {TARGET}`.");
        eprintln!(
            "rustup cannot add {TARGET}. Using Debian's rustc-web, cargo-web, rust-web-src, rust-web-clippy, \
             rustfmt-web and lld, installed with apt if missing."
        );
        let script = "eval \"$(bash crates/xtask/debian-wasm-rust.sh || echo exit 1)\" && echo \"${PATH%%:*}\" && \
                 env | grep ^CARGO_TARGET_WASM32";
        let printed = output(Command::new("bash").args(["-c", script]).stderr(Stdio::inherit()))
            .context("the Debian set-up failed")?;
        let mut lines = printed.lines();
        self.path.splice(..0, lines.next().map(PathBuf::from));
        self.variables =
            lines.filter_map(|line| line.split_once('=')).map(|(name, value)| (name.into(), value.into())).collect();
        Ok(())
    }

    /// Without a download server, rustup can wait for a long time.
    fn ask_rustup(&self) -> bool {
        let Ok(mut rustup) = self.command("rustup").args(["target", "add", TARGET]).stderr(Stdio::null()).spawn()
        else {
            return false;
        };
        let start = Instant::now();
        while matches!(rustup.try_wait(), Ok(None)) && start.elapsed() < Duration::from_secs(90) {
            std::thread::sleep(Duration::from_millis(100));
        }
        rustup.kill().and_then(|()| rustup.wait()).is_ok() && self.has_target()
    }
}

/// Installs packages where the machine is a Debian. Elsewhere the caller says what is missing.
pub fn apt(packages: &str) -> Result<()> {
    if !is_debian() {
        return Ok(());
    }
    eprintln!("Installing {packages} with apt.");
    let sudo = if output(Command::new("id").arg("-u")).as_deref() == Some("0") { "" } else { "sudo" };
    let install = format!("{sudo} apt-get update && {sudo} apt-get install -y --no-install-recommends {packages}");
    run(Command::new("sh").args(["-c", &install]).env("DEBIAN_FRONTEND", "noninteractive"))
}

/// The program that `variable` names, else one of `names`, else what Debian's `packages` install.
pub fn program(variable: &str, names: &[&str], packages: &str) -> Result<PathBuf> {
    let found = || {
        env::var_os(variable).map(PathBuf::from).or_else(|| names.iter().find_map(|name| find(name, &search_path())))
    };
    if found().is_none() {
        apt(packages)?;
    }
    found().with_context(|| format!("{} was not found. Install it, or set {variable} to its path.", names[0]))
}

pub fn chromium() -> Result<PathBuf> {
    program("CHROMIUM", &["chromium", "chromium-browser", "google-chrome"], "chromium fonts-liberation")
}

/// The Python of a virtual environment that holds these lists of packages.
pub fn python(name: &str, requirements: &[&str]) -> Result<PathBuf> {
    let folder = cache()?.join(format!("python-{name}"));
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if output(Command::new(&python).args(["-m", "pip", "--version"])).is_none() {
        let base = program("PYTHON3", &["python3", "python"], "python3-venv")?;
        let create = || run(Command::new(&base).args(["-m", "venv", "--clear"]).arg(&folder));
        create().or_else(|_| apt("python3-venv").and_then(|()| create()))?;
    }
    let mut install = Command::new(&python);
    install.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]);
    run(install.args(requirements.iter().flat_map(|list| ["--requirement", list])))?;
    Ok(python)
}
