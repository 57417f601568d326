# shellcheck shell=bash disable=SC2034,SC2154
# What .ci/platforms needs to know of Linux on arm64 under QEMU.
java=("$arm_java")
natives=linux-arm64
limit_kb=3000000
# These tests measure time or memory, which are the emulator's.
unfit='anAbandonedCallDoesNotRunOn|managesMemory'
# These would take it most of its time.
unfit+='|longCallsOfLapack.*|survivesThreads|theBlockAgreesWithWholeSolves.*|theExportedCommandReproduces.*'
unfit+='|manySolvesReport.*|aCellThatDoesNotConverge.*|outsideModels|mutantsAre.*|manyChunksGive.*'

localize() { echo "$1"; }

test_commands() {
    local lib=target/program/lib
    expect_cholmod "${java[@]}" @"$checkout/$lib"/{jvm,collector}.options -jar "$checkout/$lib/fillet.jar"
}
