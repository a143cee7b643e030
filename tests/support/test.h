/* What every test program includes. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
#include <sup/sup.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define assert_ok(call) assert_int_equal(call, 0)

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        const char *whole_text = (text);                                                           \
        if (!strstr(whole_text, part))                                                             \
            fail_msg("\"%s\" does not contain \"%s\"", whole_text, part);                          \
    } while (0)

#endif
