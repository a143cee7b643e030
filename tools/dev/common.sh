# shellcheck shell=bash
# What the scripts share: where the builds are, how each is configured, and timed stages.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

builds=$(realpath -m "${SUP_BUILDS:-build-checks}")

# These take long under the sanitizers, so tools/test leaves that run to CI unless it is asked.
# shellcheck disable=SC2034
long_suites=(hardening symbolic explicit explain image sim dd supctl docs)

# Shows a command's output only if it fails, and then without ninja's progress.
quietly() {
    local output status=0
    output=$("$@" 2>&1) || status=$?
    ((status == 0)) || grep -vE '^\[[0-9]+/[0-9]+\] ' <<<"$output" >&2
    return "$status"
}

# configure NAME: sets up $builds/NAME. Checks that can share a build use the same name.
configure() {
    local compiler=${CC:-cc} options
    # Line numbers are all that the tools' reports need, and they compile much faster.
    local internal=(-Ddefault_library=static -Dtests=enabled -Dbench=disabled -Dc_args=-g1)
    case $1 in
    plain) options=(-Dtests=enabled --prefix "$builds/installed" --libdir lib) ;;
    docs) options=(-Dtests=disabled -Dbench=disabled -Ddocs=enabled) ;;
    bench) options=(-Dtests=disabled -Dbench=enabled) ;;
    sanitize) options=("${internal[@]}" -Doptimization=g '-Db_sanitize=address,undefined') ;;
    threads) options=("${internal[@]}" -Doptimization=0 -Db_sanitize=thread) ;;
    coverage)
        compiler=gcc
        options=(-Ddefault_library=static -Dtests=enabled -Dbench=disabled -Doptimization=0
            -Db_coverage=true)
        ;;
    clang)
        compiler=clang
        options=("${internal[@]}" -Doptimization=1 '-Db_sanitize=address,undefined' -Dfuzzers=true
            -Db_lundef=false)
        ;;
    esac
    # A newer compiler's warnings should not stop a user, but ours must stop CI.
    [[ -z ${CI-} ]] || options+=(-Dwerror=true)
    # Configuring again finds packages that were installed since.
    [[ ! -f $builds/$1/build.ninja ]] || options+=(--reconfigure)
    CC=$compiler quietly meson setup "$builds/$1" "${options[@]}"
}

# build NAME [TARGET...]
build() {
    configure "$1"
    quietly ninja -C "$builds/$1" "${@:2}"
}

# stage TITLE COMMAND...
stage() {
    local start=$SECONDS
    echo "== $1"
    "${@:2}"
    echo "== $1: $((SECONDS - start)) s"
}
