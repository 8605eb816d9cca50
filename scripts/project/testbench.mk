
#   make sim      compares the Verilog with the C evaluator's answers, under Verilator
#   make icarus   the same under Icarus Verilog; with VCD=1 either writes waves.vcd
#   make lint     verilator --lint-only -Wall
#   make area     the sweeper's size in iCE40 cells

VECTORS ?= sim/vectors.txt
CHECKER := sim/dlds_checker.v $(RTL)

.PHONY: sim icarus lint area

all: $(if $(wildcard board.mk),,sim)

obj/sim: sim/verilator_main.cpp $(CHECKER) $(RUNTIME)
	$(call verilate,dlds_checker)

obj/sim-vcd: sim/verilator_main.cpp $(CHECKER) $(RUNTIME) obj/verilated_vcd_c.o
	$(call verilate,dlds_checker,--trace,-DWAVES)

obj/sim.vvp: sim/dlds_icarus.v $(CHECKER)
	@mkdir -p obj
	iverilog -g2005 -Isim -s dlds_icarus -o $@ $^

sim: obj/sim$(if $(VCD),-vcd)
	sed '/^#/d' $(VECTORS) | $< $(PLUSARGS)

icarus: obj/sim.vvp
	sed '/^#/d' $(VECTORS) | vvp -N $< $(PLUSARGS) $(if $(VCD),+vcd)

lint:
	verilator --lint-only -Wall --timing -Isim --top-module dlds_icarus sim/dlds_icarus.v $(CHECKER)

area:
	@mkdir -p obj
	yosys -q -s area.ys $(RTL)
	@cat obj/area.txt
