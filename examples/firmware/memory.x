/* Arm's MPS2 board with a Cortex-M4, cut down to the memory of a small chip. */
MEMORY
{
    FLASH : ORIGIN = 0x00000000, LENGTH = 64K
    RAM : ORIGIN = 0x20000000, LENGTH = 64K
}
