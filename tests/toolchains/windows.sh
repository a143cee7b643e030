# shellcheck shell=bash disable=SC2154 # `run` sets the variables
# The library and supctl, built with mingw-w64 and run under Wine. $SUP_WINDOWS_EXPAT may name a
# prefix that has expat for Windows.

wine_folder=/usr/lib/wine

wine() {
    timeout 120 "$wine_folder/wine64" "$@"
}

build_for_windows() {
    mkdir headers
    cp "$(pkg-config --variable includedir libxxhash)/xxhash.h" headers
    local options=(--cross-file "$checkout/tools/firmware/mingw-w64.ini" --prefix "$PWD/sdk"
        "-Dc_args=-I$PWD/headers" --buildtype plain --werror)
    if [[ -n ${SUP_WINDOWS_EXPAT-} ]]; then
        cp "$SUP_WINDOWS_EXPAT"/include/expat*.h headers
        options+=(-Dxml=enabled "-Dc_link_args=-L$SUP_WINDOWS_EXPAT/lib")
    fi
    quietly meson setup library "$checkout" "${options[@]}"
    quietly meson install -C library
    [[ -z ${SUP_WINDOWS_EXPAT-} ]] || cp "$SUP_WINDOWS_EXPAT"/bin/*expat*.dll sdk/bin

    x86_64-w64-mingw32-objdump -p sdk/bin/libsup-1.dll | sed -n 's/^\t\[ *[0-9]*\] \(\w*\)$/\1/p' |
        sort | diff <(grep -oP '\bsup_\w+(?=;)' "$checkout/lib/libsup.map" | sort) -
}

# alike ARGUMENT...: both supctls print the same, and end with the same status.
alike() {
    local status=0 windows_status=0
    "$supctl" "$@" <"${input:-/dev/null}" >expected 2>&1 || status=$?
    wine sdk/bin/supctl.exe "$@" <"${input:-/dev/null}" >found 2>&1 || windows_status=$?
    diff expected found
    [[ $status == "${expected_status:-0}" && $windows_status == "$status" ]]
}

check_commands() {
    # The trace ends in a fault.
    input=$station/station.trace expected_status=1 \
        alike scan station.sup --wiring station.wiring --json
    alike check station.sup
    alike simulate "${cell[@]}" --seed 7
    alike draw "${cell[@]}"
    alike check "${cell[@]}" --engine symbolic
    for sample in "$checkout"/tests/formats/samples/press.{ads,fsm,gen}; do
        alike info "$sample"
    done
    alike check "$here/tank.sup"
    expected_status=2 alike info missing.sup
    [[ -z ${SUP_WINDOWS_EXPAT-} ]] || alike info "$checkout/tests/formats/samples/cell.wmod"

    quietly "$supctl" compile station.sup -o host.supi
    quietly wine sdk/bin/supctl.exe compile station.sup -o windows.supi
    cmp host.supi windows.supi
}

check_files() {
    mkdir 故障
    cp station.sup 故障/é.sup
    echo old >故障/station.c
    quietly wine sdk/bin/supctl.exe compile '故障\é.sup' --wiring station.wiring --runtime \
        -o '故障\station.c'
    generate_with_runtime
    for file in station.[ch] sup_rt.[ch]; do
        cmp "$file" "故障/$file"
        rm "$file" "故障/$file"
    done
    [[ $(ls -A 故障) == é.sup ]]

    echo 'import "parts/p.cif"; import "./parts/p.cif";' >故障/whole.cif
    mkdir 故障/parts
    echo 'plant P: controllable go; location: initial; marked; edge go; end' >故障/parts/p.cif
    wine sdk/bin/supctl.exe info '故障\whole.cif' | diff <("$supctl" info 故障/whole.cif) -

    expected_status=2 alike convert station.sup -o ./station.sup
    expected_status=2 alike convert station.sup -o no/such.sup
    alike convert station.sup -o other.sup
    alike convert station.sup -o other.sup
}

# A program that copies its input stands in for Graphviz.
check_graphviz() {
    [[ $(wine sdk/bin/supctl.exe draw station.sup -o station.svg 2>&1 || true) == *'not installed'* ]]
    mkdir graphviz
    x86_64-w64-mingw32-gcc -xc - -o graphviz/dot.exe <<'END'
#include <stdio.h>
int main(int count, char **words) {
    puts(words[count - 1]);
    for (int byte; (byte = getchar()) != EOF;)
        putchar(byte);
}
END
    WINEPATH=Z:$PWD/graphviz quietly wine sdk/bin/supctl.exe draw station.sup -o station.svg
    tr -d '\r' <station.svg | diff <(echo -Tsvg && "$supctl" draw station.sup) -
}

check_the_dll_through_cmake() {
    cp "$here"/cmake/* .
    quietly cmake -B build -G Ninja -DWAY=package -DCMAKE_SYSTEM_NAME=Windows \
        -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc "-DCMAKE_PREFIX_PATH=$PWD/sdk" "-DSUP_SUPCTL=$supctl"
    quietly ninja -C build
    [[ $(x86_64-w64-mingw32-objdump -p build/hosted.exe) == *'DLL Name: libsup-1.dll'* ]]
    WINEPATH=Z:$PWD/sdk/bin wine build/hosted.exe | expect_the_stations_outputs
    wine build/station.exe | expect_the_stations_outputs
}

windows() {
    build_for_windows
    export WINEPREFIX=$PWD/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    export LC_ALL=C.UTF-8 DISPLAY=
    mkdir "$WINEPREFIX"
    "$wine_folder/wineserver64" --persistent=60
    trap '"$wine_folder/wineserver64" --kill' EXIT
    wine wineboot --init &>wineboot.log

    check_commands
    check_files
    check_graphviz
    check_the_dll_through_cmake
}
