/* The library's fixed texts. */
#include <sup/online.h>

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

const char *sup_version(void) {
    return VERSION_TEXT(SUP_VERSION_MAJOR, SUP_VERSION_MINOR, SUP_VERSION_PATCH);
}

const char *sup_strerror(int error) {
    /* A table of pointers would be writable data in position-independent code. */
    static const char texts[][22] = {
        [0] = "no error",
        [-SUP_ERR_ARGUMENT] = "invalid argument",
        [-SUP_ERR_INPUT] = "invalid input",
        [-SUP_ERR_IO] = "file error",
        [-SUP_ERR_MEMORY] = "out of memory",
        [-SUP_ERR_LIMIT] = "limit reached",
        [-SUP_ERR_CANCELLED] = "cancelled",
        [-SUP_ERR_STATE] = "not allowed now",
        [-SUP_ERR_NO_SUPERVISOR] = "no supervisor",
        [-SUP_ERR_UNSUPPORTED] = "not supported",
        [-SUP_ERR_CORRUPT] = "damaged data",
        [-SUP_ERR_VERSION] = "needs a later libsup",
        [-SUP_ERR_FOREIGN] = "of another supervisor",
    };
    return error <= 0 && error >= SUP_ERR_FOREIGN ? texts[-error] : "unknown error";
}
