/* Gives a program on an ATmega2560 a standard output, on the first serial port, and an end. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdio.h>

/* NOLINTBEGIN(performance-no-int-to-ptr): the registers have fixed addresses */

static int send(char byte, FILE *stream) {
    (void)stream;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)byte;
    return 0;
}

__attribute__((constructor)) static void start(void) {
    UCSR0B = _BV(TXEN0);
    fdevopen(send, NULL);
}

/* simavr stops at a sleep that nothing can end. */
__attribute__((destructor)) static void stop(void) {
    cli();
    SMCR = _BV(SE);
    sleep_cpu();
}

/* NOLINTEND(performance-no-int-to-ptr) */
