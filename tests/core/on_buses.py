"""Runs in the virtual environment: cocotb drives checker.v under Icarus, on cases.json.

Usage: on_buses.py, in the folder that has both. It exits with 1 unless every test passes.
"""

import itertools
import json
import logging
import random
import sys
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiStreamBus, AxiStreamSource
from cocotbext.wishbone.driver import WBOp, WishboneMaster

STATUS, CONTROL, STATEMENT, POSITION, IDENTITY, WINDOW = 0, 4, 8, 12, 16, 0x1000
DONE, ACCEPTED, SEALED, BUSY, MISPLACED = 1, 2, 4, 8, 0x10000
RESTART, ACKNOWLEDGE = 1, 2


def pauses(rng):
    while True:
        chance = rng.choice([0, 0.3, 0.7])
        yield from (rng.random() < chance for _ in range(50))


class OnStream:
    def __init__(self, dut, rng):
        self.dut = dut
        self.source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clk, dut.rst)
        self.source.set_pause_generator(pauses(rng))
        cocotb.start_soon(self.watch())

    async def watch(self):
        """`accepted` implies `done`, and once that is high nothing changes until `rst`."""
        dut, before = self.dut, None
        await ClockCycles(dut.clk, 2)
        while True:
            await RisingEdge(dut.clk)
            now = [int(port.value) for port in (dut.done, dut.accepted, dut.reason, dut.position)]
            assert now[0] >= now[1] and before in (None, now)
            before = now if now[0] and not dut.rst.value else None

    async def restart(self):
        self.dut.rst.value = 1
        await RisingEdge(self.dut.clk)
        self.dut.rst.value = 0
        await RisingEdge(self.dut.clk)

    async def send(self, _, data):
        await self.source.send(data)
        await self.source.wait()

    async def status(self):
        dut = self.dut
        await RisingEdge(dut.clk)
        flags = (dut.done, dut.accepted, dut.sealed, dut.busy)
        return sum(int(f.value) << i for i, f in enumerate(flags)) | int(dut.reason.value) << 8

    async def position(self):
        return int(self.dut.position.value)


class OnRegisters:
    async def restart(self):
        await self.write(CONTROL, 0, bytes([RESTART]))

    async def send(self, register, data):
        """In pieces of one to four bytes, on any lanes, and anywhere in the window."""
        while data:
            lane = self.rng.choice([0, 0, 0, 1, 2, 3])
            length = self.rng.randint(1, 4 - lane)
            address = register + 4 * self.rng.randrange(1024) * (register == WINDOW)
            await self.write(address, lane, data[:length])
            data = data[length:]

    async def status(self):
        return await self.read(STATUS)

    async def position(self):
        return await self.read(POSITION)


class OnWishbone(OnRegisters):
    def __init__(self, dut, rng):
        names = {name: name + "_i" for name in ("cyc", "stb", "we", "adr", "sel")}
        names |= {"datwr": "dat_i", "datrd": "dat_o", "ack": "ack_o"}
        self.rng, self.master = rng, WishboneMaster(dut, "wb", dut.clk, signals_dict=names)

    async def write(self, address, lane, data):
        word = self.rng.randbytes(lane) + data + self.rng.randbytes(4 - lane - len(data))
        lanes, idle = (1 << len(data)) - 1 << lane, self.rng.choice([0, 0, 1, 5])
        await self.master.send_cycle([WBOp(address, int.from_bytes(word, "little"), idle, lanes)])

    async def read(self, address):
        (answer,) = await self.master.send_cycle([WBOp(address, idle=self.rng.randrange(3))])
        return int(answer.datrd)


class OnAxiLite(OnRegisters):
    def __init__(self, dut, rng):
        self.rng = rng
        self.master = AxiLiteMaster(AxiLiteBus.from_prefix(dut, "s_axil"), dut.clk, dut.rst)
        writes, reads = self.master.write_if, self.master.read_if
        channels = [writes.aw_channel, writes.w_channel, writes.b_channel]
        for channel in [*channels, reads.ar_channel, reads.r_channel]:
            channel.set_pause_generator(pauses(rng))

    async def write(self, address, lane, data):
        assert (await self.master.write(address + lane, data)).resp == 0

    async def read(self, address):
        return await self.master.read_dword(address)


async def start(dut):
    given = json.loads(Path("cases.json").read_text())
    logging.getLogger(f"cocotb.{dut._name}").setLevel(logging.WARNING)
    dut.rst.value = 1
    Clock(dut.clk, 10, "ns").start(start_high=False)
    await RisingEdge(dut.clk)
    kind = {"stream": OnStream, "wishbone": OnWishbone, "axi-lite": OnAxiLite}[given["bus"]]
    bus = kind(dut, random.Random(1))
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0
    await RisingEdge(dut.clk)
    return bus, [(bytes.fromhex(s), bytes.fromhex(p), good) for s, p, good in given["cases"]]


async def settled(bus):
    while (status := await bus.status()) & BUSY:
        pass
    return status


@cocotb.test(timeout_time=100, timeout_unit="ms")
async def verdicts_are_those_of_check(dut):
    bus, cases = await start(dut)
    for (statement, proof, good), trailing in zip(cases, itertools.cycle([0, 1])):
        await bus.restart()
        assert await settled(bus) == 0
        await bus.send(STATEMENT, statement)
        assert await settled(bus) == SEALED
        await bus.send(WINDOW, proof[:-1])
        assert not await settled(bus) & ACCEPTED
        await bus.send(WINDOW, proof[-1:] + cases[0][0] * trailing)
        status = await settled(bus)
        assert status & 0xFF == DONE | SEALED | ACCEPTED * good and bool(status >> 8) != good
        if not trailing and good:
            assert await bus.position() == len(statement + proof)


@cocotb.test(timeout_time=10, timeout_unit="ms")
async def registers_keep_the_two_sources_apart(dut):
    bus, cases = await start(dut)
    statement, proof, _ = next(case for case in cases if case[2])
    if isinstance(bus, OnStream):
        assert not hasattr(dut, "irq")
        return
    assert await bus.read(IDENTITY) == 0xD1D50209
    for cut in (0, 1, len(statement) - 1):  # the window cannot supply or complete a statement
        await bus.restart()
        await bus.send(STATEMENT, statement[:cut])
        await bus.send(WINDOW, statement[cut:] + proof)
        assert await settled(bus) == DONE | MISPLACED and dut.irq.value
        assert await bus.position() == cut
    await bus.restart()  # nor does a whole stream pass for a statement
    await bus.send(STATEMENT, statement + proof)
    assert await settled(bus) == DONE | SEALED | MISPLACED

    await bus.restart()
    await bus.send(STATEMENT, statement)
    await bus.write(CONTROL, 0, bytes([ACKNOWLEDGE]))  # too early to count
    assert not dut.irq.value
    await bus.send(WINDOW, proof)
    await settled(bus)
    for address in (WINDOW + CONTROL, STATUS, POSITION, 0x20 + CONTROL, 0x800 + CONTROL):
        await bus.write(address, 0, b"\xff" * 4)
    assert await settled(bus) == DONE | SEALED | ACCEPTED and dut.irq.value
    await bus.write(CONTROL, 0, bytes([ACKNOWLEDGE]))
    assert await settled(bus) == DONE | SEALED | ACCEPTED and not dut.irq.value


if __name__ == "__main__":
    from cocotb_tools.runner import get_results, get_runner

    runner, top = get_runner("icarus"), {"hdl_toplevel": "dlds_proof_checker", "build_dir": "."}
    runner.build(sources=["checker.v"], timescale=("1ns", "1ns"), **top)
    sys.exit(get_results(runner.test(test_module="on_buses", **top)) != (2, 0))
