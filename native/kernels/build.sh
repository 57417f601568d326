#!/bin/bash
# Compiles the kernels once for each instruction set into one library, which needs nothing but libc. See docs/kernels.md.
# Usage: build.sh LIBRARY [COMPILER_FLAG...]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=native/toolchain.sh
source "$here/../toolchain.sh"
library=$1
work=$(mktemp -d)
trap 'wait; rm -rf "$work"' EXIT

# Without contraction every instruction set, and Java, round alike. No kernel reads errno or a floating-point flag.
flags=(-std=gnu11 -O3 -ffp-contract=off -fno-math-errno -fno-trapping-math -fopenmp-simd -fPIC -fvisibility=hidden
    -U_FORTIFY_SOURCE -Wall -Werror -fmax-errors=5 -I"$here" "${jni[@]}" "${@:2}")
link=('-Wl,-z,defs' '-Wl,-z,noexecstack')
# The same sets as in dispatch.h.
declare -A features
case $platform in
    linux-arm64) features=([neon]="") flags+=(-march=armv8-a) ;;
    linux-x86_64)
        features=([sse2]="" [avx2]="-mavx2" [avx512]="-mavx512f -mavx512vl -mavx512dq -mavx512bw -mprefer-vector-width=512")
        flags+=(-march=x86-64)
        ;;
    windows-x86_64)
        features=([sse2]="" [avx2]="-mavx2")
        # On Windows GCC spills wide vectors by aligned moves to a stack that it does not align (its bug 54412).
        flags+=(-march=x86-64 '-Wa,-muse-unaligned-vector-move')
        link=(-static '-Wl,--no-insert-timestamp')
        ;;
esac
[[ $* == *" -g"* ]] || link+=(-s)

for source in "$here"/*.c; do
    name=$(basename "$source" .c)
    [ "$name" = dispatch ] || awk -f "$here/bind.awk" "$source" >"$work/$name.c"
done

# Usage: compile VARIANT FLAG...
compile() { for unit in "$work"/*.c; do "$cc" "${flags[@]}" "${@:2}" -c "$unit" -o "$unit.$1.o"; done; }

compilers=()
for set in "${!features[@]}"; do
    # shellcheck disable=SC2086 # The features are several words.
    compile "$set" ${features[$set]} -DINSTRUCTION_SET="$set" &
    compilers+=($!)
done
compile entry
for compiler in "${compilers[@]}"; do wait "$compiler"; done
mkdir -p "$(dirname "$library")"
"$cc" "${flags[@]}" -shared "${link[@]}" "$here/dispatch.c" "$work"/*.o -Wl,--as-needed -lm -o "$library"
