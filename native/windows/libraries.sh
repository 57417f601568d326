# shellcheck shell=bash disable=SC2034,SC2154
# bundle.sh's steps for Windows, where SuiteSparse is built from source and linked into the binding.

# Sets headers to SuiteSparse's.
prepare_libraries() {
    bash "$here/windows/suitesparse.sh" "$folder/packages"
    headers=(-I"$folder/packages/root")
    "$JAVA_HOME/bin/jar" xf "$openblas" "org/bytedeco/openblas/$platform/libopenblas.dll"
}

# Usage: address SYMBOL
address() { awk -v name="$1" '$3 == name { print "0x" $1 }' symbols.txt; }

# Usage: divert FUNCTION IMPORT. A DLL calls its own functions directly, so none can be replaced as on Linux. This
# overwrites the start of one with a jump through an import, which nothing but that function used.
divert() {
    local start distance text offset
    start=$(address "$1")
    distance=$(($(address "__imp_$2") - (start + 6)))
    read -r text offset < <("$triplet-objdump" -h "$bundle/$blas" | awk '$2 == ".text" { print "0x" $4, "0x" $6 }')
    printf %b "$(printf '\\x%02x' 0xff 0x25 $((distance & 255)) $((distance >> 8 & 255)) $((distance >> 16 & 255)) $((distance >> 24)))" |
        dd of="$bundle/$blas" bs=1 seek=$((start - text + offset)) conv=notrunc status=none
}

# Puts OpenBLAS into the bundle, and writes what the runtime must export and know.
adapt_openblas() {
    local original=org/bytedeco/openblas/$platform/libopenblas.dll base
    # Windows finds a loaded DLL by its name alone, so OpenBLAS gets one that no host has. The new names have the
    # lengths of the old ones.
    blas=fillet_blas.dll
    LC_ALL=C sed 's/libopenblas\.dll/fillet_blas.dll/g; s/KERNEL32\.dll/filletrt.dll/g' "$original" >"$bundle/$blas"
    "$triplet-nm" "$original" >symbols.txt
    "$triplet-objdump" -p "$original" >headers.txt
    divert blas_memory_alloc VirtualAlloc
    divert blas_memory_free VirtualFree
    base=$(awk '$1 == "ImageBase" { print $2 }' headers.txt)
    awk -v base="$base" '$3 ~ /^(gotoblas|gotoblas_corename|dgemm_kernel_[A-Z0-9]+)$/ {
        printf "{\"%s\", 0x%s - 0x%s},\n", $3, $1, base
    }' symbols.txt >blas_symbols.inc
    printf '%s\n' EXPORTS fillet_{has_room,enter_blas,leave_blas,run,watch_products} >runtime.def
    awk 'BEGIN {
        ours["VirtualAlloc"] = "blas_memory_alloc"; ours["VirtualFree"] = "blas_memory_free"
        ours["GetEnvironmentVariableA"] = "fillet_GetEnvironmentVariableA"
    }
    /DLL Name:/ { inside = $3 == "KERNEL32.dll"; next }
    !NF { inside = 0 }
    inside && $1 != "vma:" { print $3 " = " ($3 in ours ? ours[$3] : "KERNEL32." $3) }' headers.txt >>runtime.def
}

link_binding() {
    local link=(-O2 -shared -static -s -pthread -I. -I"$here/cpp" '-Wl,--no-insert-timestamp')
    adapt_openblas
    "$cc" -Wall -Werror "$here"/{windows/runtime,cpp/blas_calls}.c runtime.def "${link[@]}" -o "$bundle/filletrt.dll"
    # Only the preset's own functions are exported, as on Linux. kernel32 precedes the runtime, which shares its names.
    sed -i 's/__declspec(dllexport)//' jnifillet.cpp jnijavacpp.cpp
    { echo EXPORTS && grep -oE '\bJava_dev_fillet_\w+' jnifillet.cpp | sort -u; } >binding.def
    "$cxx" -std=c++14 jnifillet.cpp jnijavacpp.cpp binding.def "${headers[@]}" "${jni[@]}" "${link[@]}" \
        "$folder/packages/root/libsuitesparse.a" "$bundle/$blas" -lpsapi -lkernel32 "$bundle/filletrt.dll" -o "$bundle/jnifillet.dll"
    # Each finds those before it already loaded.
    load="filletrt.dll $blas jnifillet.dll"
}
