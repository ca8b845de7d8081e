#!/usr/bin/env bash
# What the checks of a release share. Source it, and call `prepare` with the folder that `just dist` wrote.

# Sets the variables below, and leaves a machine without xbase and Rust.
# shellcheck disable=SC2034
prepare() {
    local dist
    dist=$(cd "$1" && pwd)
    exec 3>&2
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    log=$work/log
    samples=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
    repository=$dist/maven
    artifact=$(echo "$repository"/xbase/xbase-compiler/*/xbase-compiler-*.jar)
    # A JVM with this option lets `ran` tell which compiler it used.
    trace=-Xlog:class+load:file=$work/loaded
    export XDG_CACHE_HOME=$work/cache

    mkdir "$work/archive"
    tar -xzf "$dist"/xbase-*-linux-"$(uname -m)".tar.gz -C "$work/archive" --strip-components 1
    xbase=$work/archive/xbase
    hide_commands xbase cargo
}

# A folder of the PATH that holds one of the commands gives way to links to the rest of it.
hide_commands() {
    local folders folder name links path=''
    IFS=: read -ra folders <<< "$PATH"
    for folder in "${folders[@]}"; do
        for name in "$@"; do
            [[ -e $folder/$name ]] || continue
            links=$(mktemp -d "$work/path.XXXXXX")
            ln -s --target-directory "$links" "$(realpath "$folder")"/*
            rm "$links/$name"
            folder=$links
        done
        path+=${path:+:}$folder
    done
    PATH=$path
    for name in "$@"; do
        not command -v "$name"
    done
}

# The last JVM with the option $trace used the `native` or the `portable` compiler of the artifact.
ran() {
    local used=none
    if grep -q ' xbase.compiler.portable.PortableProcess ' "$work/loaded"; then
        used=portable
    elif grep -q ' xbase.compiler.NativeProgram ' "$work/loaded"; then
        used=native
    fi
    [[ $used == "$1" ]] || fail "expected the $1 compiler, but it was: $used"
    rm "$work"/loaded*
}

# The project in the current folder has been built.
check_editor() {
    check 'the language server shows no error in it' "$samples/editor-check" "$xbase" .
}

check() {
    echo "check: $1"
    shift
    "$@" > "$log" 2>&1 || fail "$*"
}

logged() {
    grep -F -m 1 -- "$1" "$log" || fail "expected in the output: $1"
}

not() {
    if "$@"; then fail "expected to fail: $*"; fi
}

fail() {
    if [[ -f $log ]]; then cat "$log" >&3; fi
    echo "FAILED: $1" >&3
    exit 1
}
