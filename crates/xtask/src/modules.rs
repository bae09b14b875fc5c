//! Compiles the wasm modules: cargo, then wasm-bindgen, then wasm-opt.

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use anyhow::{Result, ensure};

use crate::assets::{short_digest, text};
use crate::setup::{TARGET, Tools, run};

const FOLDER: &str = "target/modules";
/// Cargo settles features over the packages asked for, so asking for the same ones every time spares a rebuild.
const PACKAGES: [&str; 3] = ["ardoise-web", "ardoise-worker", "ardoise-pack"];
const WASM_FEATURES: [&str; 6] =
    ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Quick,
    Release,
}

/// How one module is made.
#[derive(Clone, Copy)]
pub struct Recipe {
    bin: &'static str,
    /// wasm-bindgen's `--target`.
    bindings: &'static str,
    /// wasm-opt's level: for size, or for speed.
    level: &'static str,
}

pub const APP: Recipe = Recipe { bin: "app", bindings: "no-modules", level: "-Oz" };
pub const ENGINE: Recipe = Recipe { bin: "engine", bindings: "no-modules", level: "-O2" };
pub const KIT: Recipe = Recipe { bin: "kit", ..APP };
pub const KIT_ENGINE: Recipe = Recipe { bin: "kit_engine", ..ENGINE };
pub const UNPACKER: Recipe = Recipe { bin: "unpack", ..ENGINE };
pub const WIDGET: Recipe = Recipe { bin: "widget", bindings: "web", level: "-Oz" };

/// A compiled module, and the script that loads it.
pub struct Module {
    pub bindings: String,
    pub wasm: Vec<u8>,
}

/// Builds some modules side by side, since each ends in a long step on one core.
pub fn build<const N: usize>(tools: &Tools, recipes: [Recipe; N], profile: Profile) -> Result<[Module; N]> {
    let mut cargo = tools.command("cargo");
    cargo.args(["build", "--locked", "--target", TARGET]);
    cargo.args(PACKAGES.into_iter().flat_map(|package| ["--package", package]));
    cargo.args(recipes.iter().flat_map(|recipe| ["--bin", recipe.bin]));
    if profile == Profile::Release {
        cargo.args(["--profile", "wasm", "--config", &format!("target.{TARGET}.rustflags={:?}", remapped_paths())]);
    }
    run(&mut cargo)?;
    fs::create_dir_all(FOLDER)?;
    let modules: Result<Vec<Module>> = thread::scope(|scope| {
        let running = recipes.map(|recipe| scope.spawn(move || recipe.finish(tools, profile)));
        running.into_iter().map(|thread| thread.join().expect("a step does not panic")).collect()
    });
    Ok(modules?.try_into().ok().expect("one module a recipe"))
}

/// Panic messages name source files, whose folders would give away who built the module and from which registry.
fn remapped_paths() -> Vec<String> {
    let home = env::home_dir().unwrap_or_default();
    let cargo_home = env::var_os("CARGO_HOME").map_or(home.join(".cargo"), PathBuf::from);
    let registries = fs::read_dir(cargo_home.join("registry/src")).into_iter().flatten().flatten();
    let mut folders: Vec<PathBuf> = registries.map(|registry| registry.path()).collect();
    folders.sort();
    // The last prefix that matches wins.
    let remap = |folder: &Path, name: &str| format!("--remap-path-prefix={}={name}", folder.display());
    let general = [remap(&home, "~"), remap(&env::current_dir().unwrap_or_default(), ".")];
    general.into_iter().chain(folders.iter().map(|folder| remap(folder, "deps"))).collect()
}

impl Recipe {
    /// Binds and optimises what cargo built. Both are slow, so their result is kept beside the digest of their input.
    fn finish(self, tools: &Tools, profile: Profile) -> Result<Module> {
        let Self { bin, bindings, level } = self;
        let compiled =
            format!("target/{TARGET}/{}/{bin}.wasm", if profile == Profile::Quick { "debug" } else { "wasm" });
        let wasm = format!("{FOLDER}/{bin}_bg.wasm");
        let stamp = format!("{FOLDER}/{bin}.digest");
        let digest = format!("{} {bindings} {level}", short_digest(&fs::read(&compiled)?));
        if fs::read_to_string(&stamp).ok().as_ref() != Some(&digest) {
            // An interrupted run must not leave an old stamp on a new module.
            fs::write(&stamp, "")?;
            let options = ["--target", bindings, "--no-typescript", "--out-dir", FOLDER];
            run(tools.command("wasm-bindgen").arg(&compiled).args(options))?;
            if profile == Profile::Release {
                let features = WASM_FEATURES.map(|name| format!("--enable-{name}"));
                // Copies of one generic function then lie together, within reach of gzip's short window.
                let passes = [level, "--reorder-functions-by-name", "--strip-debug"];
                run(tools.command("wasm-opt").arg(&wasm).args(passes).args(["-o", &wasm]).args(features))?;
            }
            fs::write(stamp, digest)?;
        }
        let module = Module { bindings: text(&format!("{FOLDER}/{bin}.js"))?, wasm: fs::read(wasm)? };
        let names_a_registry = module.wasm.windows(12).any(|bytes| bytes == b"registry/src");
        ensure!(profile == Profile::Quick || !names_a_registry, "the module {bin} holds a path of this machine");
        Ok(module)
    }
}
