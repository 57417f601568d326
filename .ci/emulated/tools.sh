# shellcheck shell=bash disable=SC2034
# Installs, once, a Java for arm64 under QEMU and one for Windows under Wine, and sets the commands that start them.
source native/apt.sh
tools=$PWD/target/platforms
.ci/install g++ g++-aarch64-linux-gnu g++-mingw-w64-x86-64-posix make qemu-user wine wine64 xz-utils
command -v micromamba >/dev/null || fail "the JDK for Windows comes from conda-forge, but micromamba is not on the PATH"

arm=$tools/arm64
arm_java=$arm/usr/lib/jvm/java-17-openjdk-arm64/bin/java
if [[ ! -e $arm/ready ]]; then
    rm -rf "$arm" && mkdir -p "$arm"
    private_apt "$arm" arm64 install -y --download-only --no-install-recommends openjdk-17-jre-headless
    for package in "$arm"/apt-arm64/cache/archives/*.deb; do dpkg-deb -x "$package" "$arm"; done
    rm -r "$arm/apt-arm64"
    find "$arm" -lname '/*' | while read -r link; do ln -sfn "$arm$(readlink "$link")" "$link"; done
    # With a script in the place of java, tests can start a JVM too. Its helper for that would need one as well.
    mv "$arm_java" "$arm_java.real"
    printf '#!/bin/sh\nexec qemu-aarch64 -cpu neoverse-n1 -L "%s" "$0.real" %s "$@"\n' "$arm" \
        -Djdk.lang.Process.launchMechanism=fork >"$arm_java"
    chmod +x "$arm_java"
    "$arm_java" -Xshare:dump >/dev/null
    touch "$arm/ready"
fi

# Otherwise Wine would ask for Mono and Gecko, and wait in its debugger after a crash.
export WINEPREFIX=$tools/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe='
windows_jdk=$tools/windows/Library/lib/jvm
if [[ ! -e $WINEPREFIX/ready ]]; then
    micromamba create --quiet -y -p "$tools/windows" --platform win-64 -c conda-forge openjdk=17
    # Wine's services would hold a pipe open.
    wineboot -i >"$tools/wineboot.log" 2>&1
    touch "$WINEPREFIX/ready"
fi

[[ -x $tools/lint/bin/actionlint ]] || micromamba create --quiet -y -p "$tools/lint" -c conda-forge actionlint
