# A RISC-V system that lights an LED for a proof of CLAIM, and for nothing else.
#
# make sim         runs it under Verilator, on a proof of CLAIM and on one of OTHER
# make bitstream   builds build/system.bin for the iCEBreaker; iceprog loads that
#
# On the board: stty -F /dev/ttyUSB1 115200 raw && cat build/proof.bin >/dev/ttyUSB1
# In a checkout, both install what they lack. Elsewhere they need Debian's gcc-riscv64-unknown-elf,
# and PICORV32 to name a copy of PicoRV32's repository.

export CLAIM ?= (A -> B) -> (B -> C) -> A -> C
export OTHER ?= (A -> B) -> (C -> A) -> C -> B
WORDS := 4096

CHECKOUT := $(wildcard ../../scripts/setup)
SETUP ?= $(if $(CHECKOUT),$(CHECKOUT),true)
DLDS ?= $(if $(CHECKOUT),../../build/dlds,dlds)
RISCV ?= riscv64-unknown-elf-
VENV := $(or $(XDG_DATA_HOME),$(HOME)/.local/share)/dlds/venv
PICORV32 ?= $(wildcard $(VENV)/lib/*/site-packages/pythondata_cpu_picorv32/verilog)
VERILOG := system.v build/checker.v build/picorv32.v build/simpleuart.v

.PHONY: sim bitstream tools clean always
.DELETE_ON_ERROR:

sim: tools
	@$(MAKE) -s build/obj/Vsystem build/firmware.hex build/proof.bin build/other.bin
	@cd build && obj/Vsystem proof.bin other.bin

bitstream: tools
	@$(MAKE) -s build/system.bin build/proof.bin build/other.bin
	@grep 'Max frequency' build/nextpnr.log | tail -1

tools:
	@$(SETUP) build hardware riscv
	@$(if $(CHECKOUT),$(MAKE) -s -C ../.. build/dlds)
	@mkdir -p build

clean:
	rm -rf build

build/picorv32.v build/simpleuart.v &:
	cp $(or $(PICORV32),$(error PICORV32 is not set))/picorv32.v $(PICORV32)/picosoc/simpleuart.v build

build/checker.v build/checker.h &: $(wildcard $(DLDS))
	$(DLDS) export --folded --bus wishbone --words $(WORDS) -o build/checker.v

# It changes only when the claim does.
build/statement.inc: always
	$(DLDS) convert --conclusion "$$CLAIM" --format statement --words $(WORDS) -o build/statement.bin
	od -An -v -tu1 build/statement.bin | sed 's/[0-9][0-9]*/&,/g' >$@.new
	cmp -s $@.new $@ || mv $@.new $@

build/proof.bin: always
	$(DLDS) prove "$$CLAIM" -o build/proof.nd >/dev/null
	$(DLDS) convert build/proof.nd --format stream --words $(WORDS) -o $@

build/other.bin: always
	$(DLDS) prove "$$OTHER" -o build/other.nd >/dev/null
	$(DLDS) convert build/other.nd --format stream --words $(WORDS) -o $@

build/firmware.hex: firmware.c firmware.ld build/checker.h build/statement.inc
	$(RISCV)gcc -march=rv32i -mabi=ilp32 -Os -Wall -Wextra -Wconversion -Werror -ffreestanding \
	  -nostdlib -Ibuild -T firmware.ld -o build/firmware.elf firmware.c
	$(RISCV)objcopy -O binary build/firmware.elf build/firmware.bin
	od -An -v -tx4 --endian=little build/firmware.bin >$@

build/obj/Vsystem: sources.vlt $(VERILOG) simulate.cpp
	cd build && verilator --cc --exe --build -Wall --timescale 1ns/1ps --top-module system \
	  --Mdir obj $(^:%=../%) >verilator.log

build/system.json: $(VERILOG) build/firmware.hex
	cd build && yosys -q -l yosys.log -p 'synth_ice40 -top system -json system.json' $(VERILOG:%=../%)

build/system.asc: build/system.json icebreaker.pcf
	nextpnr-ice40 -q -l build/nextpnr.log --up5k --package sg48 --freq 12 --pcf icebreaker.pcf \
	  --json $< --asc $@

build/system.bin: build/system.asc
	icepack $< $@
