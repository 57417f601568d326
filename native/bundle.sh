#!/bin/bash
# Compiles the binding and gathers every library it needs into FOLDER/work/part. See docs/native.md.
# Usage: bundle.sh FOLDER JAR_FOLDER SUITESPARSE_ROOT
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=native/toolchain.sh
source "$here/toolchain.sh"
folder=$1 jars=$2 root=$3
javacpp=$jars/javacpp.jar openblas=$jars/openblas-$platform.jar
work=$folder/work
bundle=$work/part
# shellcheck source=native/linux/libraries.sh
source "$here/${platform%-*}/libraries.sh"

for tool in "$cc" "$cxx"; do
    command -v "$tool" >/dev/null || { echo "$tool is not installed" >&2; exit 1; }
done
cd "$work"
mkdir classes netlib
prepare_libraries
(cd netlib && bash "$here/netlib.sh" "$bundle/netlib.jar" "$jars")

"$JAVA_HOME/bin/javac" -J-XX:TieredStopAtLevel=1 -proc:none -cp "$javacpp" -d classes \
    "$here/src/dev/fillet/internal/direct/SuiteSparse.java"
"$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -jar "$javacpp" -cp classes -nocompile -d . \
    dev.fillet.internal.direct.SuiteSparse >javacpp.log 2>&1 || { cat javacpp.log >&2; exit 1; }
link_binding

version() {
    printf '#include <cholmod.h>\n#include <umfpack.h>\n%s\n' "$1_MAIN_VERSION $1_SUB_VERSION $1_SUBSUB_VERSION" |
        "$cc" -E -P "${headers[@]}" - | tail -n 1 | tr ' ' .
}

configuration=org/bytedeco/openblas/$platform/include/openblas_config.h
"$JAVA_HOME/bin/jar" -J-XX:TieredStopAtLevel=1 xf "$openblas" "$configuration"
cat >facts <<END
load=$load
blas=$blas
suitesparse=SuiteSparse $(version SUITESPARSE) (CHOLMOD $(version CHOLMOD), UMFPACK $(version UMFPACK))
openblas=$(grep -oE 'OpenBLAS [0-9]+\.[0-9]+\.[0-9]+' "$configuration")
END
