# A native tool if there is one, and otherwise its build from PyPI, which may be in dlds's own
# environment. That build sees only some directories, so all paths here are relative.
trellis = PATH="$$PATH:$${XDG_DATA_HOME:-$$HOME/.local/share}/dlds/venv/bin"; \
          "$$(command -v $1 || echo yowasp-$1)"
NEXTPNR = $(call trellis,nextpnr-ecp5) --lpf board/pins.lpf

obj/routed.txt: obj/top.json board/pins.lpf board/clock.mk
	$(PLACE_AND_ROUTE) -l obj/nextpnr.log --textcfg $@

$(BITSTREAM): obj/routed.txt
	$(call trellis,ecppack) --compress $< $@
	$(ADD_SUFFIX)

# The netlist after synthesis, with Yosys's models in place of the cells.
obj/netlist.v: obj/top.json
	yosys -q -p 'read_json $<; delete =A:blackbox =A:whitebox' \
	  -p 'read_verilog -nowb -defer +/ecp5/cells_sim.v; read_verilog sim/dlds_pll_models.v' \
	  -p 'hierarchy -top dlds_top; proc; flatten; opt -fast -purge; splitnets; write_verilog -noattr $@'
