#include "core/guess/opcodes.h"

const nr_opcode nr_opcodes[256] = {
#define OP(opcode, operation, addressing, cycles)                                                  \
    [opcode] = {NR_##operation, NR_##addressing, cycles},
#include "core/guess/opcodes.inc"
};
