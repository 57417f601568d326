# shellcheck shell=bash disable=SC2034
# The compiler and its flags for FILLET_PLATFORM, which is this machine's platform unless it is set.
host=linux-$(uname -m | sed s/aarch64/arm64/)
platform=${FILLET_PLATFORM:-$host}
JAVA_HOME=${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")}
jni=(-I"$JAVA_HOME/include" -I"$JAVA_HOME/include/linux")
case $platform in
    linux-x86_64) triplet=x86_64-linux-gnu ;;
    linux-arm64) triplet=aarch64-linux-gnu ;;
    windows-x86_64)
        triplet=x86_64-w64-mingw32
        jni=(-I"$JAVA_HOME/include" -I"$(dirname "${BASH_SOURCE[0]}")/windows")
        ;;
    *) echo "there are no native libraries for $platform" >&2 && return 1 ;;
esac
case $triplet in
    # MinGW's other flavour has no std::mutex.
    *-mingw32) cc=$triplet-gcc-posix cxx=$triplet-g++-posix ;;
    "$(uname -m)"-*) cc=gcc cxx=g++ ;;
    *) cc=$triplet-gcc cxx=$triplet-g++ ;;
esac
