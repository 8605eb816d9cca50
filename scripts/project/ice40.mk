NEXTPNR = nextpnr-ice40 --pcf board/pins.pcf

obj/routed.txt: obj/top.json board/pins.pcf board/clock.mk
	$(PLACE_AND_ROUTE) -l obj/nextpnr.log --asc $@

$(BITSTREAM): obj/routed.txt
	icepack $< $@
	$(ADD_SUFFIX)

# The bitstream, turned back into Verilog. icebox_vlog takes pins without their options. It
# declares the ports twice, which Verilator allows only with the older form of a port list, and it
# leaves a PLL's own pad unconnected.
obj/netlist.v: $(BITSTREAM)
	iceunpack $< obj/unpacked.txt
	sed -E 's/ -(pullup(_resistor)? +[^ ]+|nowarn)//g' board/pins.pcf >obj/pins.pcf
	icebox_vlog -s -c -n dlds_top -d $(PACKAGE) -p obj/pins.pcf obj/unpacked.txt >obj/unpacked.v
	sed -E -e '/^module/{s/, /; /g; s/\((.*)\);/($(PORTS)); \1;/}' \
	  -e 's/PACKAGEPIN\(n[0-9]+\)/PACKAGEPIN(oscillator)/' obj/unpacked.v >$@
