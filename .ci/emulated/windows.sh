# shellcheck shell=bash disable=SC2034,SC2154
# What .ci/platforms needs to know of Windows on x86-64 under Wine.
java=(wine "$windows_jdk/bin/java.exe")
natives=windows-x86_64
limit_kb=6000000
unfit=none

# Prints a path, or a list of them with colons, as Wine's programs see it.
localize() { sed 's|^/|Z:/|; s|:/|;Z:/|2g; s|/|\\|g' <<<"$1"; }

# Usage: batch LINE... Runs the lines by cmd, in the scratch folder.
batch() {
    printf '%s\r\n' '@echo off' "$@" >"$scratch/lines.cmd"
    (cd "$scratch" && JAVA_HOME=$(localize "$windows_jdk") timeout 900 wine cmd /c lines.cmd)
}

archived_fillet() { batch "\"with space\\bin\\fillet.cmd\" $*"; }

test_commands() {
    cp -r target/program "$scratch/with space"
    expect_cholmod archived_fillet

    echo "-- the command that --export prints, a collector of the user's, and an exit code"
    local command status=0
    command=$(archived_fillet example paper-4.3 --grid 9 --export '"a folder"' --no-solve | grep -o 'fillet solve .*')
    JAVA_OPTS='-XX:+UseG1GC "-Dx=a b"' batch 'set "PATH=%CD%\with space\bin;%PATH%"' "$command" | grep solved
    archived_fillet example obstacle --grid 9 --max-iterations 0 >/dev/null || status=$?
    ((status == 1)) || fail "an unsolved problem ends with $status"
    test_checkout
}

test_checkout() {
    echo "-- a checkout's launcher builds when it must, and only then"
    mkdir "$scratch/check out"
    cp -r fillet.cmd pom.xml .mvn native src "$scratch/check out"
    # This machine's Maven on Windows's Java, without the library for colours, which crashes Wine.
    local home
    home=$("${maven[@]}" --version | sed -n 's/^Maven home: //p')
    mkdir "$scratch/maven"
    cp -L "$home"/{boot,lib}/*.jar "$scratch/maven" && rm -f "$scratch"/maven/jansi*
    printf '%s\r\n' '@"%JAVA_HOME%\bin\java" -XX:TieredStopAtLevel=1 -cp "%~dp0maven\*" "-Dmaven.multiModuleProjectDirectory=%CD%" ^' \
        " -Dmaven.home=$(localize "$home") -Dmaven.conf=$(localize "$home/conf") -Duser.home=$(localize "$HOME") ^" \
        ' org.apache.maven.cli.MavenCli --offline %*' >"$scratch/mvn.cmd"
    local output changed solve='"check out\fillet.cmd" example paper-4.3 --grid 9 --quiet 2>&1'
    output=$(batch 'set "PATH=%CD%;%PATH%"' "$solve") && [[ $output == *building*solved* ]] || fail "$output"
    # Without Maven on the PATH, a build fails at once.
    [[ $(batch "$solve") == *solved* ]] || fail "fillet.cmd builds again"
    for changed in pom.xml src/main/java/dev/fillet/Fillet.java; do
        touch "$scratch/check out/$changed"
        [[ $(batch "$solve") == *'mvn is not on the PATH'* ]] || fail "fillet.cmd overlooks a change of $changed"
        touch -d 2000-01-01 "$scratch/check out/$changed"
    done
}
