#!/bin/bash
# Unpacks the Debian or Ubuntu packages of SuiteSparse and patchelf into FOLDER/root. Needs no privileges.
# Usage: fetch.sh FOLDER
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=native/toolchain.sh
source "$here/../toolchain.sh"
# shellcheck source=native/apt.sh
source "$here/../apt.sh"
folder=$1
[ -d "$folder/root" ] && exit 0
if ! command -v apt-get >/dev/null; then
    echo "install SuiteSparse's development files and patchelf" >&2
    exit 1
fi

# Usage: download APT_COMMAND... Asks what SuiteSparse needs as if nothing were installed.
download() {
    local libraries
    libraries=$("$@" -s -o Dir::State::status=/dev/null --no-install-recommends install libsuitesparse-dev |
        grep -oP '^Inst \Klib(cholmod|umfpack|c?amd|c?colamd|suitesparseconfig|metis)[0-9]+\b') || return
    # shellcheck disable=SC2086 # The libraries are several words.
    "$@" download libsuitesparse-dev $libraries
}

echo "Unpacking SuiteSparse and patchelf into $folder"
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
system=(apt-get -qq -o APT::Sandbox::User="$(id -un)")
architecture=$(dpkg --print-architecture)
if [ "$platform" != "$host" ]; then
    download private_apt "$PWD" "${platform#linux-}"
    "${system[@]}" download patchelf 2>/dev/null || private_apt "$PWD" "$architecture" download patchelf
# The system's package lists may be empty or stale, and only root can renew them.
elif ! { download "${system[@]}" && "${system[@]}" download patchelf; } 2>/dev/null; then
    download private_apt "$PWD" "$architecture"
    private_apt "$PWD" "$architecture" download patchelf
fi
for package in *.deb; do dpkg-deb -x "$package" unpacking; done
rm -rf apt-* ./*.deb
mv unpacking root
