# List the tasks
default:
    @just --list

# Build target/release/xbase
build:
    cargo build --release

# Install xbase into Cargo's bin folder
install:
    cargo install --locked --path crates/xbase

# Run the tests, or those whose names contain FILTER
test *FILTER:
    cargo test --workspace {{ FILTER }}

# Format the Rust code
format:
    cargo fmt --all

# Check the format and run clippy
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings

# Run suites of ../shared/conformance
conformance +SUITES: build
    ../shared/conformance/run {{ SUITES }}

# Measure xbase beside javac; see docs/performance.md
bench *ARGUMENTS:
    cargo bench --package test-benchmarks {{ if ARGUMENTS == "" { "" } else { "--bench processes" } }} -- {{ ARGUMENTS }}

# Measure embedded rules beside Janino and Groovy
embedding *ARGUMENTS: dist
    cargo bench --package test-benchmarks --bench embedding -- {{ ARGUMENTS }}

# Measure a host that loads files of rules, beside `java Hello`
documents *ARGUMENTS:
    cargo bench --package test-benchmarks --bench documents -- {{ ARGUMENTS }}

# Measure only the generated code, beside javac's
kernels *ARGUMENTS:
    cargo bench --package test-benchmarks --bench kernels -- {{ ARGUMENTS }}

# Measure an Xtend project's build, beside Eclipse Xtend's
xtend-bench *ARGUMENTS:
    cargo bench --package test-benchmarks --bench xtend -- {{ ARGUMENTS }}

# Count mutants a second, beside PIT
mutation-bench *ARGUMENTS:
    cargo bench --package test-benchmarks --bench mutation -- {{ ARGUMENTS }}

# Measure the language server, beside javac
editor *ARGUMENTS:
    cargo bench --package test-benchmarks --bench editor -- {{ ARGUMENTS }}

# Ask for completion and hover at every offset of every prefix of the examples, or at ONE_IN so many
every-offset ONE_IN='1':
    XBASE_ONE_IN={{ ONE_IN }} cargo test --release --package xbase --test lsp -- --ignored --nocapture

# Compare generated programs with their Java twins; see docs/contributing/verification.md
twins *ARGUMENTS:
    cargo run --release --package test-twins --example twins -- {{ ARGUMENTS }}

# Compare our choices of overloads with Eclipse Xtend's; see docs/contributing/verification.md
overloads *ARGUMENTS:
    cargo run --package test-overloads --example overloads -- {{ ARGUMENTS }}

# Fuzz each target for SECONDS, guided by coverage; see docs/contributing/verification.md
fuzz SECONDS='600' *FLAGS:
    for target in parser resolver classes; do tests/fuzz/guided/run $target {{ SECONDS }} {{ FLAGS }} || exit; done

# Fuzz each target for SECONDS without guidance, which needs no cargo-fuzz
fuzz-seeded SECONDS='600' *ARGUMENTS:
    for target in parser resolver classes; do \
        cargo run --profile fuzz --package test-fuzz --example fuzz -- $target --seconds {{ SECONDS }} {{ ARGUMENTS }} || exit; \
    done

# Compare the runtime library with Eclipse's
parity *CLASSES:
    runtime-java/parity/run {{ CLASSES }}

# Write the archives and a Maven repository to target/dist; see docs/deployment.md
dist *FLAGS: build
    packaging/dist target/release/xbase {{ FLAGS }}

# Build the sample Maven and Gradle projects from that repository
projects: dist
    tests/projects/run target/dist

# Compile Xtext's generator and compare it with the published one; see docs/contributing/verification.md
xtext-generator: build
    tests/xtend/generator/run target/release/xbase

# Try metamodels with EMF from Maven; see docs/language/models.md
models: build
    tests/models/run target/release/xbase

# Package the VS Code extension as editors/vscode/xbase.vsix
vsix:
    cd editors/vscode && npm ci && npm run package

# Run every check
ci:
    bash .ci/run
