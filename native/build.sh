#!/bin/bash
# Maven's entry: builds those parts of FOLDER/platform whose inputs have changed. A failure stops the build only if
# REQUIRED is true. FOLDER/jars holds the jars that the parts are made from, in the VERSIONS given. If FILLET_PLATFORM
# names another platform than this machine's, the parts go into FOLDER/FILLET_PLATFORM/platform.
# Usage: build.sh REQUIRED FOLDER VERSIONS SUITESPARSE_ROOT
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
required=$1 folder=$2 versions=$3 suitesparse=$4
jars=$folder/jars

# Usage: give_up PART
give_up() {
    [ "$required" != true ] || exit 1
    echo "[WARNING] The native $1 could not be built (see above). Fillet will use Java instead." >&2
}

# shellcheck source=native/toolchain.sh
source "$here/toolchain.sh" || { give_up libraries && exit; }
[ "$platform" = "$host" ] || folder=$folder/$platform
resources=$folder/platform/dev/fillet/$platform
work=$folder/work
mkdir -p "$folder"
exec 9>"$folder/lock"
flock 9

# Each builder puts its files into $work/part. In $work/facts it notes which of them to load, and what else it likes.
build_bundle() { bash "$here/bundle.sh" "$folder" "$jars" "$suitesparse"; }
build_kernels() {
    local library=libfillet_kernels.so
    [[ $platform != windows-* ]] || library=fillet_kernels.dll
    bash "$here/kernels/build.sh" "$work/part/$library" && echo "load=$library" >"$work/facts"
}

# Usage: update PART SOURCE...
update() {
    local part=$1 inputs digest
    inputs=$(cd "$here" && { find "${@:2}" -type f -print0 | LC_ALL=C sort -z | xargs -0 cat; echo "$versions $suitesparse"; } | sha256sum)
    [ -f "$resources/$part.properties" ] && [ "$(cat "$folder/$part.inputs" 2>/dev/null)" = "$inputs" ] && return
    rm -rf "$work" "${resources:?}/$part"* "$folder/$part.inputs"
    mkdir -p "$work/part"
    "build_$part" || { give_up "$part" && return; }
    # The folder is named after its content, so that different builds never share a place in JavaCPP's cache.
    digest=$part-$(cat "$work"/part/* | sha256sum | cut -c 1-16)
    mkdir -p "$resources" "$folder/platform/META-INF"
    cp -r "$here/licenses" "$folder/platform/META-INF/"
    mv "$work/part" "$resources/$digest"
    { echo "folder=$digest"; (cd "$resources/$digest" && echo files= *); cat "$work/facts"; } >"$resources/$part.properties"
    rm -rf "$work"
    echo "$inputs" >"$folder/$part.inputs"
}

# A build of 0.1.0 in this folder would leave its libraries in the platform jar.
[ ! -e "$folder/inputs" ] || rm -rf "$folder/platform" "$folder/inputs"
update bundle {build,bundle,netlib,toolchain}.sh "${platform%-*}" cpp licenses netlib src
update kernels {build,toolchain}.sh kernels
