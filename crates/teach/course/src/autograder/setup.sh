#!/usr/bin/env bash
# Gradescope runs this once, as root and with a network, to make the autograder's image.
set -euo pipefail
cd "$(dirname "$0")"
source_folder=$PWD

# Gradescope's images have no Rust, and may have no linker.
if ! command -v cc >/dev/null || ! command -v curl >/dev/null; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends ca-certificates curl gcc libc6-dev
fi

rust_is_new_enough() {
    local version
    version=$(rustc --version 2>/dev/null | cut -d ' ' -f 2) || return 1
    printf '%s\n' @RUST@ "$version" | sort --version-sort --check=quiet
}

if ! rust_is_new_enough; then
    export RUSTUP_HOME=$source_folder/rust/rustup CARGO_HOME=$source_folder/rust/cargo
    curl --proto '=https' --tlsv1.2 --silent --show-error --fail https://sh.rustup.rs |
        sh -s -- -y --no-modify-path --profile minimal --default-toolchain @RUST@
    PATH=$CARGO_HOME/bin:$PATH
fi

# `run_autograder` inherits nothing from this script. With other settings, Cargo would compile all again.
# Debugging information and a second compiler would only take memory.
cat >environment <<END
export PATH=$(printf %q "$PATH")
export RUSTUP_HOME=$(printf %q "${RUSTUP_HOME:-$HOME/.rustup}")
export CARGO_HOME=$(printf %q "${CARGO_HOME:-$HOME/.cargo}")
export CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 CARGO_BUILD_JOBS=1
END
source ./environment

# Build the marker. Marking the blank handout then fetches and compiles the libraries, and shows that all works,
# the sandbox too.
cd marker
cargo build --package frontend-course --target-dir target
target/debug/frontend-course grade ../handout --handout ../handout --out target/trial@SANDBOX@
