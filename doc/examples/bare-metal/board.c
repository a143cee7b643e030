/* Start-up code and the serial line of the mps2-an385 board. */
#include "board.h"

#include <stdint.h>
#include <string.h>

struct uart {
    uint32_t data;
    uint32_t state;
    uint32_t control;
    uint32_t interrupts;
    uint32_t baud_divider;
};

/* NOLINTBEGIN(performance-no-int-to-ptr): registers have fixed addresses */
static volatile struct uart *const uart = (volatile struct uart *)0x40004000;
static volatile uint32_t *const reset_control = (volatile uint32_t *)0xE000ED0C;
/* NOLINTEND(performance-no-int-to-ptr) */

enum {
    UART_SENDING = 1,
    UART_RECEIVED = 2,
    UART_ENABLE_BOTH_WAYS = 3,
    UART_115200_BAUD = 217,
    REQUEST_RESET = 0x05FA0004
};

/* From the linker script. */
extern char data_in_flash[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);

static char read_byte(void) {
    while (!(uart->state & UART_RECEIVED))
        continue;
    return (char)uart->data;
}

static void write_byte(char byte) {
    while (uart->state & UART_SENDING)
        continue;
    uart->data = (uint8_t)byte;
}

void board_read_line(char *line, size_t capacity) {
    size_t length = 0;
    for (char byte = read_byte(); byte != '\n' && byte != '\r'; byte = read_byte())
        if (length + 1 < capacity)
            line[length++] = byte;
    line[length] = '\0';
}

void board_write_line(const char *line) {
    while (*line)
        write_byte(*line++);
    write_byte('\n');
}

_Noreturn void board_reboot(void) {
    *reset_control = REQUEST_RESET;
    for (;;)
        continue;
}

static _Noreturn void halt(void) {
    board_write_line("halted");
    for (;;)
        continue;
}

_Noreturn void board_start(void) {
    memcpy(data_start, data_in_flash, (uintptr_t)data_end - (uintptr_t)data_start);
    memset(bss_start, 0, (uintptr_t)bss_end - (uintptr_t)bss_start);
    uart->baud_divider = UART_115200_BAUD;
    uart->control = UART_ENABLE_BOTH_WAYS;
    (void)uart->data; /* discards a stale byte, and tells the emulator that the next may come */
    main();
    halt();
}

static const struct {
    char *stack;
    void (*reset)(void);
    void (*non_maskable_interrupt)(void);
    void (*hard_fault)(void);
} vectors __attribute__((section(".vectors"), used)) = {stack_top, board_start, halt, halt};
