/* CIF, the language of Eclipse ESCET, is recognised but not read. */
#include "formats/common/reader.h"

int sup_read_cif(struct sup_reader *reader) {
    return SUP_REJECT(reader, NULL,
                      "this is CIF, the language of Eclipse ESCET, which is not read; write the "
                      "model as .sup, or convert it to Supremica's .wmod with ESCET");
}
