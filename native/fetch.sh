#!/bin/bash
# Unpacks the Debian or Ubuntu packages of SuiteSparse and patchelf into FOLDER/root. Needs no privileges.
# Usage: fetch.sh FOLDER
set -euo pipefail
folder=$1
[ -d "$folder/root" ] && exit 0
if ! command -v apt-get >/dev/null; then
    echo "install SuiteSparse's development files and patchelf" >&2
    exit 1
fi

download() {
    local libraries
    libraries=$(apt-cache "$@" depends --important libsuitesparse-dev |
        grep -oE '\blib(cholmod|umfpack|c?amd|c?colamd|suitesparseconfig)[0-9]+\b' | sort -u) || return
    # CHOLMOD needs METIS as a library of its own up to SuiteSparse 5.
    libraries+=" $(apt-cache "$@" depends --important $libraries | grep -oE '\blibmetis[0-9]+\b' | sort -u || true)"
    apt-get "$@" -qq -o APT::Sandbox::User="$(id -un)" download libsuitesparse-dev patchelf $libraries
}

echo "Unpacking SuiteSparse and patchelf into $folder"
rm -rf "$folder"
mkdir -p "$folder/lists/partial" "$folder/cache/archives/partial"
cd "$folder"
# The system's package lists may be empty or stale, and only root can renew them.
if ! download 2>/dev/null; then
    # This reads the system's settings but drops their update hooks, which need root.
    printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success >apt.conf
    private=(-c apt.conf -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD/cache")
    apt-get "${private[@]}" -qq -o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none update
    download "${private[@]}"
fi
for package in *.deb; do dpkg-deb -x "$package" unpacking; done
rm -rf lists cache ./*.deb
mv unpacking root
