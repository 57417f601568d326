# shellcheck shell=bash disable=SC2034,SC2154
# bundle.sh's steps for Linux, where SuiteSparse comes from the distribution's packages.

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
    for place in org/bytedeco/openblas/"$platform" "$root"/usr/{lib/"$triplet",lib64,lib}; do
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

# Sets headers to SuiteSparse's.
prepare_libraries() {
    if [ "$platform" != "$host" ] || [ "$root" = unpack ] || [ ! -f "$root/usr/include/suitesparse/cholmod.h" ]; then
        root=$folder/packages/root
    fi
    if [ "$root" = "$folder/packages/root" ] || ! command -v patchelf >/dev/null; then
        bash "$here/linux/fetch.sh" "$folder/packages"
        PATH=$folder/packages/root/usr/bin:$PATH
    fi
    echo "Bundling SuiteSparse from $root"
    headers=(-I"$root/usr/include/suitesparse")
    "$JAVA_HOME/bin/jar" xf "$openblas" org/bytedeco/openblas/"$platform"/lib{openblas.so.0,gfortran.so.5,quadmath.so.0}
}

link_binding() {
    local link=(-O2 -fPIC -shared -s -pthread -I"$here/cpp" -L"$bundle" '-Wl,-rpath,$ORIGIN' '-Wl,-z,defs') library
    gather libopenblas.so.0
    "$cc" -Wall -Werror "$here/linux/loader.c" "${jni[@]}" "${link[@]}" -Wl,-soname,libfillet_loader.so \
        -o "$bundle/libfillet_loader.so"
    "$cc" -Wall -Werror "$here"/{linux/runtime,cpp/blas_calls}.c "${link[@]}" -lfillet_{openblas,loader} \
        -Wl,-soname,libfillet_runtime.so -Xlinker --version-script="$here/linux/runtime.map" -o "$bundle/libfillet_runtime.so"
    for library in suitesparseconfig cholmod umfpack; do gather "lib$library.so"; done
    # The runtime comes first, so that its definitions win. A symbol that the bundle lacks fails this link.
    # Dropping what is unused of libstdc++ also drops its call of arc4random, which would need glibc 2.36.
    "$cxx" -std=c++14 jnifillet.cpp jnijavacpp.cpp "${headers[@]}" "${jni[@]}" "${link[@]}" -static-libstdc++ \
        -Wl,--gc-sections,--no-as-needed,--no-allow-shlib-undefined -Xlinker -rpath-link="$bundle" \
        -lfillet_{runtime,cholmod,umfpack,suitesparseconfig,openblas} \
        -Xlinker --version-script="$here/linux/binding.map" -o "$bundle/libjnifillet.so"
    # The loader brings in the binding and all that it needs. The JVM then only learns of the binding.
    load="libfillet_loader.so libjnifillet.so" blas=libfillet_openblas.so
}
