NEXTPNR = nextpnr-ice40 --pcf board/pins.pcf

obj/routed.txt: obj/top.json board/pins.pcf board/clock.mk
	$(PLACE_AND_ROUTE) -l obj/nextpnr.log --asc $@

$(BITSTREAM): obj/routed.txt
	icepack $< $@

# The bitstream, turned back into Verilog. icebox_vlog takes pins without their options.
obj/netlist.v: $(BITSTREAM)
	iceunpack $< obj/unpacked.txt
	sed -E 's/ -(pullup(_resistor)? +[^ ]+|nowarn)//g' board/pins.pcf >obj/pins.pcf
	icebox_vlog -s -c -n dlds_top -d $(PACKAGE) -p obj/pins.pcf obj/unpacked.txt >$@
