#!/bin/bash
# Compiles the binding and gathers every library it needs into FOLDER/work/part. See docs/native.md.
# Usage: bundle.sh FOLDER SUITESPARSE_ROOT
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
folder=$1 root=$2
javacpp=$folder/jars/javacpp.jar openblas=$folder/jars/openblas-linux-x86_64.jar
work=$folder/work
bundle=$work/part

for tool in gcc g++; do
    command -v $tool >/dev/null || { echo "$tool is not installed" >&2; exit 1; }
done
if [ "$root" = unpack ] || [ ! -f "$root/usr/include/suitesparse/cholmod.h" ]; then
    bash "$here/fetch.sh" "$folder/packages"
    root=$folder/packages/root
    PATH=$root/usr/bin:$PATH
elif ! command -v patchelf >/dev/null; then
    bash "$here/fetch.sh" "$folder/packages"
    PATH=$folder/packages/root/usr/bin:$PATH
fi
echo "Bundling SuiteSparse from $root"
headers=$root/usr/include/suitesparse
mkdir "$work/classes" "$work/netlib"
(cd "$work/netlib" && bash "$here/netlib.sh" "$bundle/netlib.jar" "$folder/jars")
cd "$work"
"$JAVA_HOME/bin/jar" xf "$openblas" org/bytedeco/openblas/linux-x86_64/lib{openblas.so.0,gfortran.so.5,quadmath.so.0}

# Every bundled library gets a name that no system has, so none can be taken from, or confused with, the system's.
# libgcc_s is left to the system: glibc itself needs it, and a copy would need the glibc that it was built for.
bundled_name() {
    case $1 in
        libc.so.* | libm.so.* | libdl.so.* | librt.so.* | libpthread.so.* | ld-linux* | libgcc_s.so.*) echo "$1" ;;
        libblas.so* | liblapack.so* | libopenblas*.so* | libflexiblas.so*) echo libfillet_openblas.so ;;
        libgomp.so*) echo libfillet_runtime.so ;;
        *) local stem=${1%%.so*}; echo "libfillet_${stem#lib}.so" ;;
    esac
}

# Copies a library and all that it needs into the bundle.
gather() {
    local target place needed renamed
    target=$bundle/$(bundled_name "$1")
    [ -e "$target" ] && return
    for place in org/bytedeco/openblas/linux-x86_64 "$root"/usr/{lib/x86_64-linux-gnu,lib64,lib}; do
        [ -e "$place/$1" ] && break
    done
    install -m 644 "$place/$1" "$target"
    # One change a call: patchelf 0.14 garbles some combinations.
    patchelf --set-soname "${target##*/}" "$target"
    patchelf --set-rpath '$ORIGIN' "$target"
    for needed in $(patchelf --print-needed "$target"); do
        renamed=$(bundled_name "$needed")
        if [ "$renamed" != "$needed" ]; then
            patchelf --replace-needed "$needed" "$renamed" "$target"
            gather "$needed"
        fi
    done
}

link=(-O2 -fPIC -shared -s -pthread -L"$bundle" '-Wl,-rpath,$ORIGIN' '-Wl,-z,defs')
gather libopenblas.so.0
jni=(-I"$JAVA_HOME/include" -I"$JAVA_HOME/include/linux")
gcc -Wall -Werror "$here/cpp/loader.c" "${jni[@]}" "${link[@]}" -Wl,-soname,libfillet_loader.so \
    -o "$bundle/libfillet_loader.so"
gcc -Wall -Werror "$here/cpp/runtime.c" "${link[@]}" -lfillet_{openblas,loader} -Wl,-soname,libfillet_runtime.so \
    -Xlinker --version-script="$here/cpp/runtime.map" -o "$bundle/libfillet_runtime.so"
for library in suitesparseconfig cholmod umfpack; do gather "lib$library.so"; done

"$JAVA_HOME/bin/javac" -J-XX:TieredStopAtLevel=1 -proc:none -cp "$javacpp" -d classes \
    "$here/src/dev/fillet/internal/direct/SuiteSparse.java"
"$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -jar "$javacpp" -cp classes -nocompile -d . \
    dev.fillet.internal.direct.SuiteSparse >javacpp.log 2>&1 || { cat javacpp.log >&2; exit 1; }
# The runtime comes first, so that its definitions win. A symbol that the bundle lacks fails this link.
# Dropping what is unused of libstdc++ also drops its call of arc4random, which would need glibc 2.36.
g++ -std=c++14 jnifillet.cpp jnijavacpp.cpp -I"$here/cpp" -I"$headers" "${jni[@]}" "${link[@]}" -static-libstdc++ \
    -Wl,--gc-sections,--no-as-needed,--no-allow-shlib-undefined \
    -lfillet_{runtime,cholmod,umfpack,suitesparseconfig,openblas} \
    -Xlinker --version-script="$here/cpp/binding.map" -o "$bundle/libjnifillet.so"

version() {
    printf '#include <cholmod.h>\n#include <umfpack.h>\n%s\n' "$1_MAIN_VERSION $1_SUB_VERSION $1_SUBSUB_VERSION" |
        gcc -E -P -I"$headers" - | tail -n 1 | tr ' ' .
}

cat >facts <<END
suitesparse=SuiteSparse $(version SUITESPARSE) (CHOLMOD $(version CHOLMOD), UMFPACK $(version UMFPACK))
openblas=$(grep -aoE -m 1 'OpenBLAS [0-9]+\.[0-9]+\.[0-9]+' "$bundle/libfillet_openblas.so" | sed -n 1p)
END
