# shellcheck shell=bash disable=SC2154 # `run` sets the variables
# The two-file runtime, on the host and on an ATmega2560.

avr_flags=(-mmcu=atmega2560 -Os -ffunction-sections -fdata-sections '-Wl,--gc-sections')

generate_with_runtime() {
    quietly "$supctl" compile station.sup --wiring station.wiring --runtime -o station.c
}

two_files() {
    generate_with_runtime
    cmp sup_rt.c "$installed/share/libsup/sup_rt.c"
    local compiler words
    for compiler in 'gcc -std=c99' 'clang -std=c99' 'g++ -xc++ -std=c++11' 'clang++ -xc++ -std=c++20'; do
        read -ra words <<<"$compiler"
        "${words[@]}" "${strict[@]}" main.c station.c sup_rt.c -o program
        ./program | expect_the_stations_outputs
    done
}

# simavr shows the serial port's lines in colour, with a dot for each line's end.
simulate() {
    timeout 60 simavr --mcu atmega2560 --freq 16000000 "$1" 2>&1 >/dev/null |
        sed -E 's/\x1b\[[0-9]*m//g; s/\.$//; /^$/d'
}

avr_station() {
    generate_with_runtime
    avr-gcc "${avr_flags[@]}" "${strict[@]}" -c "$here/board_avr.c" -std=c99
    local compiler words
    for compiler in 'avr-gcc -std=c99 -DSUP_IMAGES_IN_RAM' 'avr-g++ -std=c++11 -flto' 'avr-gcc -std=c99'; do
        read -ra words <<<"$compiler"
        "${words[@]}" "${avr_flags[@]}" "${strict[@]}" main.c station.c sup_rt.c board_avr.o -o avr.elf
        simulate avr.elf | expect_the_stations_outputs
    done
    [[ $(avr-nm avr.elf | grep -cE ' T station_(image|wiring)$') == 2 ]]
    avr-size avr.elf
}

# walk_alike MODEL OPTION...
walk_alike() {
    quietly "$supctl" compile "$@" -o table.c
    printf '#include <stddef.h>\nconst size_t table_image_size = sizeof table_image;\n' >>table.c
    cc host-walk.o host-runtime.o table.c -o host
    avr-gcc "${avr_flags[@]}" walk.o sup_rt.o board_avr.o table.c -o avr.elf
    ./host >expected
    simulate avr.elf | diff expected -
    tail -n 2 expected | paste -sd " "
}

avr_images() {
    generate_with_runtime
    local include=-I$installed/include
    cc "$include" -c "$here/walk.c" -o host-walk.o
    cc -c sup_rt.c -o host-runtime.o
    avr-gcc "${avr_flags[@]}" "${strict[@]}" -std=c11 "$include" -c "$here"/{walk,board_avr}.c sup_rt.c

    walk_alike "${cell[@]}" --method rank
    walk_alike "${cell[@]}" --method exact
    walk_alike "${cell[@]}" --engine symbolic
    for engine in explicit symbolic; do
        walk_alike station.sup --engine "$engine"
        walk_alike "$here/tank.sup" --engine "$engine"
    done
}
