/* The processor starts at 0. The stack has the last 256 bytes. */
MEMORY { memory : ORIGIN = 0, LENGTH = 2048 - 256 }
SECTIONS {
  .text : { KEEP(*(.start)) *(.text*) *(.rodata* .srodata*) . = ALIGN(4); } >memory
}
