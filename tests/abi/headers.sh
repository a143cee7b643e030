#!/usr/bin/env bash
# usage: headers.sh STANDARD HEADER...
# Compiles each header alone, and twice over to try its guard.
set -euo pipefail
standard=$1
compiler=("${CC:-cc}" -x c -Wstrict-prototypes)
[[ $standard != c++* ]] || compiler=("${CXX:-c++}" -x c++ -Wold-style-cast)

if ! command -v "${compiler[0]}" >/dev/null; then
    echo "needs ${compiler[0]}"
    exit 77
fi
for header in "${@:2}"; do
    printf '#include <sup/%s>\n' "${header##*/}" "${header##*/}" |
        "${compiler[@]}" -std="$standard" -fsyntax-only -I "${header%/*}/.." \
            -Wall -Wextra -Wconversion -Wundef -pedantic-errors -Werror -
done
