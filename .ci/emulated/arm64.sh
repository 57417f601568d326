# shellcheck shell=bash disable=SC2034,SC2154
# What .ci/platforms needs to know of Linux on arm64 under QEMU.
java=("$arm_java")
natives=linux-arm64
limit_kb=3000000
# These measure time or memory, which are the emulator's, or would take it minutes.
unfit='anAbandonedCallDoesNotRunOn|longCallsOfLapack.*|survivesThreads|managesMemory'

localize() { echo "$1"; }

test_commands() {
    local lib=target/program/lib
    expect_cholmod "${java[@]}" @"$checkout/$lib"/{jvm,collector}.options -jar "$checkout/$lib/fillet.jar"
}
