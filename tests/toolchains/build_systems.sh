# shellcheck shell=bash disable=SC2154 # `run` sets the variables
# CMake, the SDKs that build with it, PlatformIO and meson.

module=$checkout/tools/firmware/sup

# build_with_cmake PROJECT OPTION...
build_with_cmake() {
    cp "$here/$1"/* .
    quietly cmake -B build -Werror=dev "${@:2}"
    quietly cmake --build build --parallel 2
    build/station | expect_the_stations_outputs
}

cmake_package() {
    cp -a "$installed" "moved (1)"
    build_with_cmake cmake -G Ninja -DWAY=package "-DCMAKE_PREFIX_PATH=$PWD/moved (1)"
    grep -qF 'moved (1)/bin/supctl' build/build.ninja
    [[ $(ldd build/hosted) == *'moved (1)/lib/libsup.so.1'* && $(ldd build/station) != *libsup* ]]
    build/hosted | expect_the_stations_outputs
    grep -q 'ODD_LEAST_DEADLINE 1U' build/odd.sup/odd.h

    [[ $(ninja -C build) == *'no work to do'* ]]
    echo 'input spare' >>station.wiring
    quietly ninja -C build
    grep -q 'bool spare' build/station.sup/station.h
}

cmake_subdirectory() {
    PATH=$installed/bin:$PATH build_with_cmake cmake -DWAY=subdirectory "-DMODULE=$module"
    [[ $(nm build/station) == *sup_table_* && $(nm build/station) != *sup_diagram_* ]]
}

cmake_fetch_content() {
    build_with_cmake cmake -G Ninja -DWAY=fetch "-DURL=file://$checkout" "-DREVISION=$revision" \
        "-DSUP_SUPCTL=$supctl"
}

esp_idf_stand_in() {
    cmake "-DCOMPONENT_DIR=$module" -P "$here/sdk/esp_idf_first_pass.cmake"
    build_with_cmake sdk -G Ninja -DESP_PLATFORM=1 "-DMODULE=$module" "-DSUP_SUPCTL=$supctl"
}

zephyr_stand_in() {
    build_with_cmake sdk -G Ninja "-DMODULE=$module" "-DSUP_SUPCTL=$supctl"
}

platformio_manifest() {
    quietly "$supctl" compile station.sup --wiring station.wiring -o station.c
    python3 -B "$here/sdk/platformio.py" "$module" "$("$supctl" --version)" >arguments
    xargs -a arguments -d '\n' cc main.c station.c -o program
    ./program | expect_the_stations_outputs
}

meson_wrap() {
    mkdir subprojects
    cp "$here/meson/meson.build" .
    cat >subprojects/libsup.wrap <<END
[wrap-git]
url = file://$checkout
revision = $revision

[provide]
dependency_names = sup, sup-rt
program_names = supctl
END
    quietly meson setup build --buildtype plain --force-fallback-for libsup
    quietly ninja -C build station
    build/station | expect_the_stations_outputs
}
