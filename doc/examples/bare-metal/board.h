/* All that the example needs of its board: a serial line, a reset, and memory that outlasts it. */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>

#define BOARD_RETENTIVE __attribute__((section(".noinit")))

/* Waits for a line, and stores as much of it as fits, without its end. */
void board_read_line(char *line, size_t capacity);

void board_write_line(const char *line);

_Noreturn void board_reboot(void);

/* Runs at reset: prepares the memory and the serial line, and calls main. */
_Noreturn void board_start(void);

#endif
