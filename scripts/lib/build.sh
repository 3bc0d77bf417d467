# shellcheck shell=bash
# What scripts/publish and scripts/release share. The caller stands in the checkout, and sets $work to its own folder.

# build FILE OPTION...: publishes the command, and leaves the executable at FILE (FILE.exe for Windows).
build() {
    local file=$1 suffix="" output="${work:?}/output"
    shift
    echo "Building ${file#"$PWD"/}" >&2
    # The native step does not notice changed settings, so its last result must go.
    rm -rf "$output" "$work"/{obj,bin}/Gleaner.Cli/*/native
    # The runtime packs follow the installed SDK, so they stay out of the committed lock files.
    dotnet publish src/Gleaner.Cli --configuration Release --verbosity quiet \
        --artifacts-path "$work" --output "$output" \
        -p:NuGetLockFilePath=obj/publish.lock.json -p:RunAnalyzers=false "$@"
    [ ! -f "$output/Gleaner.Cli.exe" ] || suffix=.exe
    mv -f "$output/Gleaner.Cli$suffix" "$file$suffix"
}

# build_for_linux FILE COMPILER OPTION...: native code, with the preparation for a limit on memory in front.
build_for_linux() {
    local file=$1 compiler=$2
    shift 2
    "$compiler" -O2 -fPIC -c src/Gleaner.Cli/Native/limits.c -o "$work/limits.o"
    build "$file" -p:PublishAot=true -p:Limits="$work/limits.o" "$@"
}

# build_level FILE LEVEL COMPILER OPTION...: native code for one level of x86-64 Linux, with the dispatcher in front.
build_level() {
    local file=$1 level=$2 compiler=$3
    shift 3
    "$compiler" -O2 -fPIC -DBUILT_FOR="$level" -c src/Gleaner.Cli/Native/dispatch.c -o "$work/dispatch-$level.o"
    build_for_linux "$file" "$compiler" -p:IlcInstructionSet="x86-64-v$level" -p:IlcMaxVectorTBitWidth=512 \
        -p:Dispatcher="$work/dispatch-$level.o" "$@"
}

# build_single_file FILE OPTION...: the command and the runtime in one file, which any system can build for any other.
build_single_file() {
    build "$@" --self-contained -p:PublishSingleFile=true -p:PublishReadyToRun=true -p:PublishTrimmed=true
}

# can_link COMPILER OPTION...
can_link() {
    echo 'int main(void) { return 0; }' | "$@" -x c - -o "$work/can-link" 2>/dev/null
}

# Linux, Darwin or Windows.
host_system() {
    if [ "${OS:-}" = Windows_NT ]; then echo Windows; else uname -s; fi
}

# Whether the system's own linker is there: Visual Studio's C++ tools on Windows, else clang or gcc.
has_linker() {
    if [ "$(host_system)" = Windows ]; then
        "$(printenv 'ProgramFiles(x86)')/Microsoft Visual Studio/Installer/vswhere.exe" -latest -products '*' \
            -requires Microsoft.VisualStudio.Component.VC.Tools.x86.x64 -property installationPath 2>/dev/null |
            grep -q .
    else
        can_link clang || can_link gcc
    fi
}
