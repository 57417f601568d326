#!/bin/bash
# Packs Fillet's own copy of netlib, cut down to its JNI path on this platform, with the class that calls it.
# Usage: netlib.sh JAR INPUT_FOLDER, in an empty folder
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
jar=$1 inputs=$2

# shellcheck source=native/toolchain.sh
source "$here/toolchain.sh"
case $platform in
    linux-x86_64) library=resources/native/Linux-amd64/libnetliblapackjni.so ;;
    linux-arm64) library=resources/native/Linux-aarch64/libnetliblapackjni.so ;;
    windows-x86_64) library=resources/native/windows-amd64/libnetliblapackjni.dll ;;
esac
"$JAVA_HOME/bin/jar" -J-XX:TieredStopAtLevel=1 xf "$inputs/lapack.jar" $library \
    dev/ludovic/netlib/lapack/{,Abstract,JNI,Native}LAPACK.class
# netlib takes its library's path from a system property. Under another name, ours cannot reach the host's netlib.
LC_ALL=C sed -i 's/dev\.ludovic\.netlib\.lapack\.nativeLib/dev.fillet.bundled.lapack.nativeLib/g' $library
grep -qaF dev.fillet.bundled.lapack.nativeLibPath $library
"$JAVA_HOME/bin/jar" -J-XX:TieredStopAtLevel=1 xf "$inputs/arpack_combined_all.jar" \
    org/netlib/util/{boolean,double,float,int,String}W.class
"$JAVA_HOME/bin/javac" -J-XX:TieredStopAtLevel=1 --release 17 -XDstringConcat=inline -proc:none -implicit:none -cp . \
    -sourcepath "$here/src" -d . "$here/netlib/dev/fillet/internal/netlib/NetlibBlas.java"
"$JAVA_HOME/bin/jar" -J-XX:TieredStopAtLevel=1 --create --no-manifest --no-compress --date 2026-01-01T00:00:00Z \
    --file "$jar" dev org resources
