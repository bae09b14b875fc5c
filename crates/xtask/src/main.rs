//! `cargo xtask`: installs what is missing, then builds, serves or tests Ardoise.

mod assets;
mod dist;
mod layout;
mod modules;
mod page;
mod serve;
mod setup;
mod widget;

use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::modules::Profile;
use crate::setup::{Tools, run};

const USAGE: &str = "usage: cargo xtask TASK

  serve [--quick] [PORT]  build the app and serve it on this machine
  dist [--quick]          build the app and the command (--quick: the app alone, larger, sooner)
  test                    run every test, in Rust and in browsers
  lint                    check formatting, layout, clippy, eslint, types and ruff
  layout [ROOT]           check that no modules form a circle, and that computation has no words
  engines                 run the exports in Spark and LibreOffice, and print the Word report
  bench [WORK...]         time the app against Python and R";

const ENGINES: &str = "tests/engines/requirements.txt";

/// These crates only make sense in a browser.
const NATIVE: [&str; 7] =
    ["--workspace", "--exclude", "ardoise-web", "--exclude", "ardoise-wasm", "--exclude", "ardoise-worker"];

fn main() -> Result<()> {
    let started_in = std::env::current_dir()?;
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."))?;
    let args: Vec<String> = std::env::args().skip(1).collect();
    let profile = if args.iter().any(|arg| arg == "--quick") { Profile::Quick } else { Profile::Release };
    let words: Vec<&str> = args.iter().map(String::as_str).filter(|&arg| arg != "--quick").collect();
    match words[..] {
        ["serve"] => build_and_serve(None, profile),
        ["serve", port] => build_and_serve(Some(port.parse()?), profile),
        ["stage"] => {
            let folder = std::env::var_os("TRUNK_STAGING_DIR").context("`stage` is run by `trunk serve`")?;
            dist::stage(&Tools::install()?, Path::new(&folder))
        }
        ["dist"] if profile == Profile::Quick => dist::app(&Tools::install()?, profile),
        ["dist"] => everything(&Tools::install()?),
        ["test"] => test(&Tools::install()?),
        ["lint"] => lint(&Tools::install()?),
        ["layout"] => layout::check(Path::new(".")),
        ["layout", root] => layout::check(&started_in.join(root)),
        ["engines"] => engines(&Tools::install()?),
        ["bench", ..] => bench(&Tools::install()?, &words[1..]),
        _ => bail!(USAGE),
    }
}

/// Serves the app as soon as there is one, and builds what it hands out meanwhile.
fn build_and_serve(port: Option<u16>, profile: Profile) -> Result<()> {
    let server = serve::listen(port)?;
    let tools = Tools::install()?;
    let parts = dist::hosted(&tools, profile)?;
    let address = format!("http://{}/", server.server_addr());
    let serving = std::thread::spawn(move || serve::answer(&server));
    println!("Ardoise is at {address}\nIt can hand out its single file and field kits once the next step is done.");
    dist::rest(&tools, &parts, profile)?;
    println!("Everything is built. Ardoise is at {address}");
    serving.join().ok().context("the server stopped")
}

fn everything(tools: &Tools) -> Result<()> {
    dist::app(tools, Profile::Release)?;
    command(tools)
}

fn command(tools: &Tools) -> Result<()> {
    run(tools.command("cargo").args(["build", "--locked", "--release", "--package", "ardoise-cli"]))
}

fn java() -> Result<()> {
    setup::program("JAVA", &["java"], "default-jre-headless").map(drop)
}

/// These are too large to install for every test run.
fn engines(tools: &Tools) -> Result<()> {
    java()?;
    setup::program("SOFFICE", &["soffice"], "libreoffice-calc python3-uno")?;
    // Only Debian has Writer apart, and under this name.
    setup::program("LOWRITER", &["lowriter"], "libreoffice-writer fonts-crosextra-carlito fonts-crosextra-caladea")
        .ok();
    setup::program("PDFTOTEXT", &["pdftotext"], "poppler-utils")?;
    let python = setup::python("spark", &["tests/engines/optional.txt"])?;
    command(tools)?;
    let mut node = tools.command("node");
    node.env("PYTHON", &python).env("PYSPARK_PYTHON", &python).env("ENGINES", "spark,libreoffice");
    run(node.args(["--test", "--test-concurrency=1", "tests/export.test.js", "tests/engines/word.test.js"]))
}

fn bench(tools: &Tools, works: &[&str]) -> Result<()> {
    let chromium = setup::chromium()?;
    let python = setup::python("bench", &["bench/requirements.txt"])?;
    let mut has_packages = tools.command("Rscript");
    has_packages.args(["-e", "for (name in c('data.table', 'jsonlite', 'ranger', 'survival')) loadNamespace(name)"]);
    if run(&mut has_packages).is_err() {
        setup::apt("r-base-core r-cran-data.table r-cran-jsonlite r-cran-ranger r-cran-survival")?;
    }
    run(&mut has_packages).context("the benchmark needs R, with data.table, jsonlite, ranger and survival")?;
    run(tools.command("npm").args(["ci", "--no-audit", "--no-fund"]).current_dir("bench"))?;
    dist::app(tools, Profile::Release)?;
    run(tools.command("node").arg("bench/run.js").args(works).env("CHROMIUM", chromium).env("PYTHON", python))
}

fn test(tools: &Tools) -> Result<()> {
    let chromium = setup::chromium()?;
    let firefox = setup::program("FIREFOX", &["firefox-esr", "firefox"], "firefox-esr")?;
    let age = setup::program("AGE", &["age"], "age")?;
    java()?;
    let python = setup::python("tests", &[ENGINES])?;
    // This program has unit tests only: with any other, cargo would rebuild it, which Windows forbids while it runs.
    run(tools.command("cargo").args(["test", "--locked"]).args(NATIVE).env("AGE", &age))?;
    everything(tools)?;
    let programs = [("CHROMIUM", chromium), ("FIREFOX", firefox), ("PYTHON", python), ("AGE", age)];
    run(tools.command("npm").arg("test").envs(programs))
}

fn lint(tools: &Tools) -> Result<()> {
    run(tools.command("cargo").args(["fmt", "--all", "--check"]))?;
    layout::check(Path::new("."))?;
    let browser = [
        "--package",
        "ardoise-web",
        "--package",
        "ardoise-wasm",
        "--package",
        "ardoise-worker",
        "--target",
        setup::TARGET,
    ];
    for crates in [&NATIVE[..], &browser] {
        run(tools
            .command("cargo")
            .args(["clippy", "--locked", "--all-targets"])
            .args(crates)
            .args(["--", "-D", "warnings"]))?;
    }
    run(std::process::Command::new(setup::python("tests", &[ENGINES])?).args([
        "-m",
        "ruff",
        "check",
        "--no-cache",
        ".",
    ]))?;
    run(tools.command("npm").args(["run", "lint"]))
}
