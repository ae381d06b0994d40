//! Links the librcg that pkg-config finds, or else builds it from the checkout that this crate is in.
//!
//! The library is linked statically where it can be, since Cargo gives a dependent no run path.
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn variable(name: &str) -> Option<String> {
    println!("cargo:rerun-if-env-changed={name}");
    env::var(name).ok().filter(|value| !value.is_empty())
}

/// What pkg-config says of a package that is recent enough.
fn ask(package: &str, question: &str) -> Option<String> {
    let program = variable("PKG_CONFIG").unwrap_or_else(|| "pkg-config".into());
    let output = Command::new(program).args([question, &format!("{package} >= {VERSION}")]).output().ok()?;
    // pkg-config escapes a space for the shell.
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim_end().replace("\\ ", " "))
}

fn link_shared(directory: &str) {
    println!("cargo:rustc-link-search=native={directory}");
    println!("cargo:rustc-link-lib=rcg");
    // Cargo applies this only to the crate's own tests and examples.
    println!("cargo:rustc-link-arg=-Wl,-rpath,{directory}");
}

/// `flags` name the libraries that the archive needs, among other words.
fn link_static(directory: &Path, flags: &str) {
    println!("cargo:rustc-link-search=native={}", directory.display());
    println!("cargo:rustc-link-lib=static=rcg");
    for library in flags.split_whitespace().filter_map(|flag| flag.strip_prefix("-l")) {
        println!("cargo:rustc-link-lib={library}");
    }
}

fn link_installed(directory: &str, may_be_static: bool) {
    match ask("rcg-static", "--libs-only-l") {
        Some(flags)
            if may_be_static && ask("rcg-static", "--variable=libdir").as_deref() == Some(directory) =>
        {
            link_static(Path::new(directory), &flags);
            println!("cargo:rerun-if-changed={directory}/librcg.a");
            for name in ["grammardir", "plugindir"] {
                let path = ask("rcg", &format!("--variable={name}")).unwrap_or_default();
                println!("cargo:rustc-env=RCG_{}={path}", name.to_uppercase());
            }
        }
        _ => link_shared(directory),
    }
    // A dependent's build script gets this as DEP_RCG_LIBDIR.
    println!("cargo:libdir={directory}");
}

fn cmake(arguments: impl FnOnce(&mut Command) -> &mut Command, source: &Path) {
    if !arguments(&mut Command::new("cmake")).status().map_or(false, |status| status.success()) {
        panic!(
            "librcg could not be built. It needs CMake, a C++20 compiler and some libraries; on Debian 12, \
             `{}/scripts/dependencies build` installs them.",
            source.display()
        );
    }
}

fn build_from_source() {
    let here = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("Cargo sets it"));
    let source = here.ancestors().nth(2).filter(|root| root.join("include/rcg/rcg.h").exists()).unwrap_or_else(|| {
        panic!("pkg-config cannot find rcg {VERSION}; install it, or add PREFIX/lib/pkgconfig to PKG_CONFIG_PATH")
    });
    let build = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it")).join("build");
    let options = variable("RCG_CMAKE_OPTIONS").unwrap_or_default();
    let jobs = env::var("NUM_JOBS").unwrap_or_else(|_| "1".into());
    let fixed =
        ["-DRCG_BUILD_STATIC=ON", "-DRCG_BUILD_TESTS=OFF", "-DRCG_BUILD_COMMAND=OFF", "-DRCG_INSTALL=OFF"];
    cmake(
        |run| run.arg("-S").arg(source).arg("-B").arg(&build).args(fixed).args(options.split_whitespace()),
        source,
    );
    cmake(|run| run.arg("--build").arg(&build).args(["--target", "rcg_static", "--parallel", &jobs]), source);
    for part in
        ["CMakeLists.txt", "bindings/c", "cmake", "grammars", "include", "packaging", "plugins", "src"]
    {
        println!("cargo:rerun-if-changed={}", source.join(part).display());
    }
    let directory = build.join("lib");
    let flags = std::fs::read_to_string(directory.join("pkgconfig/rcg-static.pc")).expect("CMake writes it");
    link_static(&directory, &flags);
    println!("cargo:libdir={}", directory.display());
}

fn main() {
    variable("PKG_CONFIG_PATH");
    if env::var_os("CARGO_FEATURE_HOST").is_none() || env::var_os("DOCS_RS").is_some() {
        return;
    }
    match (variable("RCG_LINK").as_deref(), ask("rcg", "--variable=libdir")) {
        (Some("source"), _) | (None, None) => build_from_source(),
        (None, Some(directory)) => link_installed(&directory, true),
        (Some("shared"), Some(directory)) => link_installed(&directory, false),
        (Some("shared"), None) => panic!("RCG_LINK is \"shared\", but pkg-config cannot find rcg {VERSION}"),
        (Some(other), _) => panic!("RCG_LINK is {other:?}; it may be \"shared\" or \"source\""),
    }
}
