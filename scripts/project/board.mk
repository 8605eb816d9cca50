
#   make          synthesises, places and routes, and packs; it fails if timing is not met
#   make flash    programs the board
#   make obj/board, make obj/board-netlist
#                 Verilated models of the top level and of what was built, for dlds run --simulate

include board/clock.mk

NETLIST ?= obj/netlist.v
TOP := board/dlds_top.v $(RTL)
CLOCK := board/dlds_clock.v board/dlds_pll_$(FAMILY).v
PLACE_AND_ROUTE = $(NEXTPNR) -q $(PART) --json obj/top.json --freq $(CLOCK_MHZ) --seed 1

.PHONY: flash lint-board

all: $(BITSTREAM)

# The clock is left as a black box here, so that a new one needs no new synthesis.
obj/core.json: $(TOP) board/synthesise.ys board.mk
	@mkdir -p obj
	yosys -q -l obj/yosys.log -s board/synthesise.ys $(TOP)

obj/top.json: obj/core.json $(CLOCK) board/link.ys
	@rm -f $(BITSTREAM)
	yosys -q -s board/link.ys $(CLOCK)

obj/packed.log: obj/top.json board/pins.$(PINS)
	$(PLACE_AND_ROUTE) --pack-only -l $@

flash: $(BITSTREAM)
	$(PROGRAMMER) $<

obj/board: sim/board_main.cpp board/dlds_clock.v $(TOP) $(RUNTIME)
	$(call verilate,dlds_top,-DDLDS_NO_PLL)

obj/board-vcd: sim/board_main.cpp board/dlds_clock.v $(TOP) $(RUNTIME) obj/verilated_vcd_c.o
	$(call verilate,dlds_top,-DDLDS_NO_PLL --trace,-DWAVES)

obj/board-netlist: sim/board_main.cpp $(NETLIST) sim/dlds_pll_models.v $(RUNTIME)
	$(call verilate,dlds_top,-Wno-lint -Wno-style -Wno-UNOPTFLAT $(NETLIST_FLAGS))

lint-board:
	verilator --lint-only -Wall -DDLDS_NO_PLL --top-module dlds_top board/dlds_clock.v $(TOP)

