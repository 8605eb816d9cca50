# make BOARD=icestick PROOF=proof.dot bitstream    builds it, in build/boards/icestick or in OUT
# make BOARD=icestick PROOF=proof.dot flash        and programs the board
# make BOARD=icestick PORT=/dev/ttyUSB1 run        asks the board; without PORT, its simulation
# ASSUME, SPACE, CLOCK and LANES are dlds build's options of those names.
#
# The recipes take these from the environment, where make puts them, so a path may hold anything.

BOARD_OUT = "$${OUT:-build/boards/$$(basename -- "$${BOARD:-icebreaker}" .board)}"

.PHONY: bitstream flash run

bitstream: all
	@$(SETUP) hardware
	@if build/dlds boards "$${BOARD:-icebreaker}" --json 2>/dev/null | grep -q '"nextpnr-ecp5": null'; \
	  then $(SETUP) ecp5; fi
	@build/dlds build "$${PROOF:-examples/paper-2.dot}" --board "$${BOARD:-icebreaker}" \
	  -o $(BOARD_OUT) $${ASSUME:+--assume "$$ASSUME"} $${SPACE:+--space "$$SPACE"} \
	  $${CLOCK:+--clock "$$CLOCK"} $${LANES:+--lanes "$$LANES"}

flash: bitstream
	@build/dlds flash $(BOARD_OUT)

run: all
	@build/dlds run $(BOARD_OUT) $(if $(value PORT),--port "$$PORT",--simulate)
