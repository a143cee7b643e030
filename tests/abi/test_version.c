#include <stdio.h>

#include "support/test.h"

static void macros_and_library_have_the_project_version(void **state) {
    (void)state;
    char macros[32];
    snprintf(macros, sizeof macros, "%d.%d.%d", SUP_VERSION_MAJOR, SUP_VERSION_MINOR,
             SUP_VERSION_PATCH);
    assert_string_equal(macros, PROJECT_VERSION);
    assert_string_equal(sup_version(), PROJECT_VERSION);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(macros_and_library_have_the_project_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
