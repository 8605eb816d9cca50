# A RISC-V system that lights an LED for a proof of CLAIM, and for nothing else.
#
# make sim         runs it under Verilator, on a proof of CLAIM and on one of OTHER
# make bitstream   builds system.bin for the iCEBreaker
#
# In a checkout, both install what they lack, and write to its build/riscv. Elsewhere they write to
# build/, and need Debian's gcc-riscv64-unknown-elf, and PICORV32 to name PicoRV32's sources.
# With a board, go there and run:
#
#   iceprog system.bin && stty -F /dev/ttyUSB1 115200 raw && cat proof.bin >/dev/ttyUSB1

export CLAIM ?= (A -> B) -> (B -> C) -> A -> C
export OTHER ?= (A -> B) -> (C -> A) -> C -> B
WORDS := 4096

CHECKOUT := $(wildcard ../../scripts/setup)
SETUP ?= $(or $(CHECKOUT),true)
DLDS ?= $(if $(CHECKOUT),../../build/dlds,dlds)
OUT := $(if $(CHECKOUT),../../build/riscv,build)
RISCV ?= riscv64-unknown-elf-
VENV := $(or $(XDG_DATA_HOME),$(HOME)/.local/share)/dlds/venv
PICORV32 ?= $(wildcard $(VENV)/lib/*/site-packages/pythondata_cpu_picorv32/verilog)
THEIRS = $(or $(PICORV32),$(error set PICORV32 to a copy of PicoRV32's repository))
VERILOG := $(addprefix $(OUT)/,system.v checker.v picorv32.v simpleuart.v)
STREAMS := $(OUT)/proof.bin $(OUT)/other.bin

.PHONY: sim bitstream tools always
.DELETE_ON_ERROR:

sim: tools
	@$(MAKE) -s $(OUT)/obj/Vsystem $(OUT)/firmware.hex $(STREAMS)
	@cd $(OUT) && obj/Vsystem proof.bin other.bin

bitstream: tools
	@$(MAKE) -s $(OUT)/system.bin $(STREAMS)
	@echo "$(OUT)/system.bin: $$(sed -n 's/.*Max frequency.*: //p' $(OUT)/nextpnr.log | tail -1)"

tools:
	@$(SETUP) build hardware riscv
	@$(if $(CHECKOUT),$(MAKE) -s -C ../.. build/dlds)
	@mkdir -p $(OUT)

$(addprefix $(OUT)/,system.v sources.vlt simulate.cpp): $(OUT)/%: %
	cp $< $@

$(OUT)/picorv32.v $(OUT)/simpleuart.v &:
	cp $(THEIRS)/picorv32.v $(THEIRS)/picosoc/simpleuart.v $(OUT)

$(OUT)/checker.v $(OUT)/checker.h &: $(wildcard $(DLDS))
	$(DLDS) export --folded --bus wishbone --words $(WORDS) -o $(OUT)/checker.v

# It changes only when the claim does.
$(OUT)/statement.inc: always
	$(DLDS) convert --conclusion "$$CLAIM" --format statement --words $(WORDS) -o $(OUT)/statement.bin
	od -An -v -tu1 $(OUT)/statement.bin | sed 's/[0-9][0-9]*/&,/g' >$@.new
	cmp -s $@.new $@ || mv $@.new $@

$(OUT)/proof.bin: export GOAL = $(CLAIM)
$(OUT)/other.bin: export GOAL = $(OTHER)
$(STREAMS): %.bin: always
	$(DLDS) prove "$$GOAL" -o $*.nd >/dev/null
	$(DLDS) convert $*.nd --format stream --words $(WORDS) -o $@

$(OUT)/firmware.hex: firmware.c firmware.ld $(OUT)/checker.h $(OUT)/statement.inc
	$(RISCV)gcc -march=rv32i -mabi=ilp32 -Os -Wall -Wextra -Wconversion -Werror -ffreestanding \
	  -nostdlib -I$(OUT) -T firmware.ld -o $(OUT)/firmware.elf firmware.c
	$(RISCV)objcopy -O binary $(OUT)/firmware.elf $(OUT)/firmware.bin
	od -An -v -tx4 --endian=little $(OUT)/firmware.bin >$@

$(OUT)/obj/Vsystem: $(OUT)/sources.vlt $(VERILOG) $(OUT)/simulate.cpp
	cd $(OUT) && verilator --cc --exe --build -Wall --timescale 1ns/1ps --top-module system \
	  --Mdir obj $(^F) >verilator.log

$(OUT)/system.json: $(VERILOG) $(OUT)/firmware.hex
	cd $(OUT) && yosys -q -l yosys.log -p 'synth_ice40 -top system -json system.json' \
	  $(notdir $(VERILOG))

$(OUT)/system.asc: $(OUT)/system.json icebreaker.pcf
	nextpnr-ice40 -q -l $(OUT)/nextpnr.log --up5k --package sg48 --freq 12 --pcf icebreaker.pcf \
	  --json $< --asc $@

$(OUT)/system.bin: $(OUT)/system.asc
	icepack $< $@
