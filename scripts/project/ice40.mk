NEXTPNR = nextpnr-ice40 --pcf board/pins.pcf

obj/routed.txt: obj/top.json board/pins.pcf board/clock.mk
	$(PLACE_AND_ROUTE) -l obj/nextpnr.log --asc $@

$(BITSTREAM): obj/routed.txt
	icepack $< $@

# The bitstream, turned back into Verilog.
obj/netlist.v: $(BITSTREAM)
	iceunpack $< obj/unpacked.txt
	icebox_vlog -s -c -n dlds_top -d $(PACKAGE) -p board/pins.pcf obj/unpacked.txt >$@
