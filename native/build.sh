#!/bin/bash
# Maven's entry: runs bundle.sh if its inputs have changed. A failure stops the build only if REQUIRED is true.
# Usage: build.sh REQUIRED FOLDER JAVACPP_JAR OPENBLAS_JAR SUITESPARSE_ROOT
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
required=$1 folder=$2
shift
mkdir -p "$folder"
exec 9>"$folder/lock"
flock 9

inputs=$(cd "$here" && { find . -type f -print0 | LC_ALL=C sort -z | xargs -0 cat; echo "$@"; } | sha256sum)
[ -d "$folder/platform" ] && [ "$(cat "$folder/inputs" 2>/dev/null)" = "$inputs" ] && exit 0
rm -rf "$folder/platform" "$folder/inputs"
if bash "$here/bundle.sh" "$@"; then
    echo "$inputs" >"$folder/inputs"
elif [ "$required" = true ]; then
    exit 1
else
    echo "[WARNING] The native libraries could not be built (see above). Fillet will use its Java back end." >&2
fi
