//! Finds librcg through pkg-config.
use std::env;
use std::process::Command;

fn main() {
    for variable in ["PKG_CONFIG", "PKG_CONFIG_PATH"] {
        println!("cargo:rerun-if-env-changed={variable}");
    }
    if env::var_os("CARGO_FEATURE_HOST").is_none() || env::var_os("DOCS_RS").is_some() {
        return;
    }
    let program = env::var_os("PKG_CONFIG").unwrap_or_else(|| "pkg-config".into());
    let version = concat!("rcg >= ", env!("CARGO_PKG_VERSION"));
    let found = Command::new(program).args(["--variable=libdir", version]).output();
    let directory = match &found {
        Ok(output) if output.status.success() => String::from_utf8_lossy(&output.stdout),
        _ => panic!(
            "pkg-config cannot find {version}; install it, or add PREFIX/lib/pkgconfig to PKG_CONFIG_PATH"
        ),
    };
    // pkg-config escapes a space for the shell.
    let directory = directory.trim_end().replace("\\ ", " ");
    println!("cargo:rustc-link-search=native={directory}");
    println!("cargo:rustc-link-lib=rcg");
    // Cargo applies this only to the crate's own tests and examples. A dependent's build script gets the
    // directory as DEP_RCG_LIBDIR.
    println!("cargo:rustc-link-arg=-Wl,-rpath,{directory}");
    println!("cargo:libdir={directory}");
}
