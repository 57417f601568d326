#!/bin/bash
# Builds static libraries of SuiteSparse and METIS for Windows from Debian 12's source packages, into FOLDER/root.
# Usage: suitesparse.sh FOLDER
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=native/toolchain.sh
source "$here/../toolchain.sh"
# shellcheck source=native/apt.sh
source "$here/../apt.sh"
folder=$1
cmp -s "$0" "$folder/root/recipe" && exit 0

echo "Building SuiteSparse and METIS for Windows in $folder"
rm -rf "$folder"
mkdir -p "$folder"/build/{root,suitesparse,metis,sys}
cd "$folder/build"
private_apt "$PWD" source source --download-only suitesparse metis
compgen -G 'suitesparse_5.*' >/dev/null || { echo "this build needs SuiteSparse 5, as in Debian 12" >&2; exit 1; }
modules=(AMD CAMD COLAMD CCOLAMD CHOLMOD UMFPACK)
tar -xf suitesparse_*.orig.tar.* -C suitesparse --strip-components=1 --wildcards --no-wildcards-match-slash \
    "${modules[@]/#/*/}" '*/SuiteSparse_config'
tar -xf metis_*.orig.tar.* -C metis --strip-components=1

# METIS needs only these parts of its GKlib, and nothing of sys/resource.h. Windows's rand() has too few bits for it.
touch sys/resource.h
metis=("$cc" -O2 -w -c -DNDEBUG -DUSE_GKREGEX -DUSE_GKRAND -I"$PWD" -I"$PWD"/metis/{GKlib,include,libmetis})
(cd metis/GKlib && "${metis[@]}" {error,mcore,memory,random,timers,util}.c)
(cd metis/libmetis && printf '%s\0' *.c | xargs -0 -n 10 -P "$(nproc)" "${metis[@]}")
"$cc" -O2 -DNTIMER -c suitesparse/SuiteSparse_config/SuiteSparse_config.c

# The empty variables leave out the routines for 32-bit indices and for complex numbers.
for module in "${modules[@]}"; do
    make -s -j "$(nproc)" -C "suitesparse/$module/Lib" static CC="$cc" AR="$triplet-ar" ARFLAGS=rc RANLIB=true CUDA=no \
        CF="-O2 -w -DNTIMER -I$PWD/metis/include" CONFIG_PARTITION='-I../../CCOLAMD/Include -I../../CAMD/Include $(I)' \
        AMDI= CAMDI= DI= II= ZI= ZL= >/dev/null
done
"$triplet-ar" qcs root/libsuitesparse.a SuiteSparse_config.o suitesparse/*/Lib/*.o metis/*/*.o
cp suitesparse/*/Include/*.h suitesparse/SuiteSparse_config/*.h root
cp "$here/suitesparse.sh" root/recipe
mv root ..
rm -rf "$folder/build"
