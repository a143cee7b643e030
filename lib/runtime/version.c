/* The library's fixed texts. */
#include <sup/online.h>

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

const char *sup_version(void) {
    return VERSION_TEXT(SUP_VERSION_MAJOR, SUP_VERSION_MINOR, SUP_VERSION_PATCH);
}

const char *sup_strerror(int error) {
    /* By falling code. A table of pointers would be writable in position-independent code. */
    static const char texts[][22] = {
        "no error",
        "invalid argument",
        "invalid input",
        "file error",
        "out of memory",
        "limit reached",
        "cancelled",
        "not allowed now",
        "no supervisor",
        "not supported",
        "damaged data",
        "needs a later libsup",
        "of another supervisor",
    };
    return error <= 0 && error >= SUP_ERR_FOREIGN ? texts[-error] : "unknown error";
}
