/* The memory of Arm's MPS2 board with the AN385 Cortex-M3 design. */
MEMORY
{
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    RAM (rw)   : ORIGIN = 0x20000000, LENGTH = 4M
}

ENTRY(board_start)

PHDRS
{
    code PT_LOAD;
    data PT_LOAD;
}

SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > FLASH :code
    .ARM.exidx : { *(.ARM.exidx*) } > FLASH

    .data : { data_start = .; *(.data*) data_end = .; } > RAM AT > FLASH :data
    data_in_flash = LOADADDR(.data);
    .bss (NOLOAD) : { bss_start = .; *(.bss*) *(COMMON) bss_end = .; } > RAM

    /* Not even a loader initialises this, so it outlasts a reset as battery-backed RAM would. */
    .noinit (NOLOAD) : { *(.noinit*) } > RAM :NONE

    stack_top = ORIGIN(RAM) + LENGTH(RAM);
}
