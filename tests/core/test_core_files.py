"""The files of export --folded and convert --format stream, as other tools take them."""

import json
import re
import shutil

import pytest
from cores import BUSES, export, statement_of, stream_of
from grids import VENV, edit, tool
from support import EXAMPLES, ROOT, random_derivation, show

TOP = "dlds_proof_checker"


@pytest.mark.release
@pytest.mark.parametrize(("bus", "size"), zip(BUSES, (4096, 512, 262144), strict=True))
def test_the_verilog_is_clean_and_passes_its_own_bench(dlds, bus, size):
    export(dlds, bus, "--fusesoc", size=size)
    export(dlds, bus, "--external-memory", name="logic.v", size=size)
    for name in ("checker.v", "logic.v"):
        words = ("--lint-only", "-Wall", "--default-language", "1364-2005", name)
        assert tool(dlds.folder, "verilator", *words) == ""
    bench = ("checker_bench.v", "checker.v")
    tool(dlds.folder, "verilator", "--lint-only", "-Wall", "--timing", "-Wno-DECLFILENAME", *bench)
    assert tool(dlds.folder, "iverilog", "-g2005", "-Wall", *bench) == ""
    assert "passed" in tool(dlds.folder, "vvp", "a.out")


def test_the_stream_core_has_no_other_input(dlds):
    top = dlds("export", "--folded").stdout.split(");")[0]
    assert "WORDS = 4096" in top
    assert re.findall(r"input  wire .{6} (\w+)", top) == [
        "clk",
        "rst",
        "s_axis_tdata",
        "s_axis_tvalid",
    ]


def test_the_driver_is_freestanding_and_takes_no_plain_memory_for_a_core(dlds):
    export(dlds, "axi-lite")
    dlds.write(
        "use.c",
        '#include "checker.h"\nbool use(struct dlds_checker *c, void *s, size_t n) {\n'
        "  return dlds_checker_proves(c, s, 9, s, n);\n}\n",
    )
    flags = "-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -ffreestanding -O2 -c"
    tool(dlds.folder, "gcc", *flags.split(), "use.c")
    assert tool(dlds.folder, "nm", "-u", "use.o") == ""
    dlds.write(
        "main.c",
        '#include "use.c"\nint main(void) {\n  static uint32_t words[2048];\n'
        "  for (int status = -1; status < 16; status++) {\n"
        "    words[0] = (uint32_t)status;\n"
        "    words[4] = status & 8 ? words[0] : DLDS_CHECKER_KIND;\n"
        "    if (use(&(struct dlds_checker){.base = words}, words + 99, 30)) return 1;\n"
        "  }\n}\n",
    )
    tool(dlds.folder, "gcc", "-fsanitize=address,undefined", "main.c")
    tool(dlds.folder, "./a.out")


def as_aiger(folder, reading, name):
    """Yosys's plainest lowering, with nothing of the export's own script."""
    script = (
        f"{reading}; hierarchy -top {TOP}; proc; flatten; techmap; opt_clean; dffunmap; aigmap; "
        f"setundef -zero -init; opt_clean; write_aiger -symbols {name}"
    )
    tool(folder, "yosys", "-q", "-p", script)


def equal(folder, first, second):
    output = tool(folder, "yosys-abc", "-c", f"dsec {first} {second}")
    assert re.search("Networks are (NOT EQUIVALENT|equivalent)", output), output
    return "Networks are equivalent" in output


@pytest.mark.slow
@pytest.mark.parametrize(
    "bus", ["stream", *(pytest.param(bus, marks=pytest.mark.full) for bus in BUSES[1:])]
)
def test_abc_proves_the_blif_equal_to_the_verilog(dlds, bus):
    export(dlds, bus, "--external-memory")
    blif = export(dlds, bus, name="checker.blif").read_text()
    assert set(re.findall(r"^\.(\w+)", blif, re.M)) == set(
        "model inputs outputs names latch end".split()
    )
    assert "mem_read_data[15]" in re.search(r"^\.inputs .*", blif, re.M)[0]
    as_aiger(dlds.folder, "read_verilog checker.v", "verilog.aig")
    assert equal(dlds.folder, "verilog.aig", "checker.blif")
    edit(dlds.folder / "checker.v", "position + 1'b1", "position + 2'd2")
    as_aiger(dlds.folder, "read_verilog checker.v", "changed.aig")
    assert not equal(dlds.folder, "changed.aig", "checker.blif")


@pytest.mark.full
@pytest.mark.slow
def test_the_other_netlists_are_the_same_circuit(dlds):
    for extension in ("blif", "aig", "aag", "json", "edif", "edif"):  # ours may be replaced
        export(dlds, "stream", name=f"checker.{extension}")
    as_aiger(dlds.folder, "read_json checker.json", "json.aig")
    assert equal(dlds.folder, "checker.blif", "checker.aig")
    assert equal(dlds.folder, "checker.blif", "json.aig")
    heads = [(dlds.folder / f"checker.{e}").read_bytes().split()[1:6] for e in ("aig", "aag")]
    assert heads[0] == heads[1]
    cells = json.loads((dlds.folder / "checker.json").read_text())["modules"][TOP]["cells"]
    assert {cell["type"] for cell in cells.values()} == {"$_AND_", "$_NOT_", "$_DFF_P_"}
    read = (
        "import spydrnet as s; print(len(s.parse('checker.edif').top_instance.reference.children))"
    )
    assert int(tool(dlds.folder, VENV / "bin/python", "-c", read)) == len(cells) + 2  # GND, VCC


@pytest.mark.full
@pytest.mark.release
@pytest.mark.parametrize("bus", BUSES)
def test_fusesoc_runs_the_targets(dlds, bus, monkeypatch):
    monkeypatch.setenv("PATH", str(VENV / "bin"), prepend=":")
    for place in ("XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(place, str(dlds.folder / "home"))
    (dlds.folder / "cores").mkdir()
    export(dlds, bus, "--fusesoc", name="cores/proofs.v", size=4096)
    name = TOP + {"stream": "", "wishbone": "_wishbone", "axi-lite": "_axi_lite"}[bus]

    def target(which):
        return tool(dlds.folder, "fusesoc", "--cores-root", "cores", "run", "--target", which, name)

    assert "%Warning" not in target("lint")
    assert "passed" in target("sim")
    target("ice40")
    (bitstream,) = dlds.folder.glob("build/*/*/*.bin")
    assert bitstream.stat().st_size > 100000


@pytest.mark.full
@pytest.mark.release
def test_the_riscv_system_lights_its_led_for_its_own_claim_alone(dlds):
    folder = dlds.folder / "riscv"
    shutil.copytree(ROOT / "examples/riscv", folder)
    make = ("make", "-s", f"DLDS={dlds.program}")
    assert tool(folder, *make, "sim").endswith(
        "proof.bin: green, accepted\nother.bin: red, rejected\n"
    )
    dlds.write("riscv/build/cut.bin", (folder / "build/proof.bin").read_bytes()[:-1])
    shown = tool(folder / "build", "obj/Vsystem", "other.bin", "proof.bin", "cut.bin")
    assert re.findall(r": (\w+),", shown) == ["red", "green", "red"]
    assert "(PASS at 12.00 MHz)" in tool(folder, *make, "bitstream")
    assert (folder / "build/system.bin").stat().st_size > 100000


def test_a_statement_depends_on_the_claim_and_the_assumptions_alone(dlds):
    dlds.write("one.assume", "B -> C\nD\nA -> B -> C\n")
    dlds.write("other.assume", "A -> (B -> C)\nB -> C\nD\nB -> C\n")
    for seed in range(6):
        root = random_derivation(seed, faulty=seed % 2)
        claim = show(root.formula)
        assert stream_of(dlds, root, size=4096).statement == statement_of(dlds, claim, size=4096)
        stated = statement_of(dlds, claim, "--assume", "one.assume", size=4096)
        assert stream_of(dlds, root, "--assume", "other.assume", size=4096).statement == stated
        assert stated != statement_of(dlds, claim, size=4096)


def test_a_claim_sets_the_files_own_assumptions_aside(dlds):
    dlds.write("p.nd", "dlds proof 1\natom 1 A\nassume 1\nstep 1 1\nend 1\n")
    assert "assumes: A" in dlds("convert", "p.nd", "-o", "p.stream").stdout
    assert stream_of(dlds, "p.nd").statement != statement_of(dlds, "A")
    assert stream_of(dlds, "p.nd", "--conclusion", "A").statement == statement_of(dlds, "A")


def test_only_our_own_files_are_replaced(dlds):
    stream = ("convert", EXAMPLES / "paper-1.dot", "--format", "stream", "-o", "out.bin")
    dlds(*stream)
    dlds(*stream)
    for mine in (b"\x02", b"\x02\x30", b"\x02p", b"firmware"):
        dlds.write("out.bin", mine)
        assert "will not overwrite" in dlds(*stream, status=2).stderr
    dlds(*stream, "--force")
    assert (dlds.folder / "out.bin.~1~").read_bytes() == b"firmware"

    core = ("export", "--folded", "--bus", "wishbone", "--fusesoc", "-o", "core.v")
    dlds.write("core.core", "mine")
    assert "core.core: will not overwrite" in dlds(*core, status=2).stderr
    assert [path.name for path in dlds.folder.glob("core*")] == ["core.core"]
    dlds(*core, "--force")
    dlds(*core)
    assert (dlds.folder / "core.core.~1~").read_text() == "mine"


LONG = " -> ".join(f"A{i}" for i in range(100))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("export --folded --words 1000 -o out.v", "power of two"),
        ("export --folded --words 256 -o out.v", "power of two from 512"),
        ("export --folded --bus pci -o out.v", "--bus takes"),
        ("export --folded -o out.cnf", "is clocked"),
        ("export --folded -o out.qasm", "is clocked"),
        ("export --folded p.dot -o out.v", "dlds convert --format stream"),
        ("export --folded --conclusion A -o out.v", "--conclusion is not built into"),
        ("export --folded --query failure -o out.v", "does not go with --folded"),
        ("export --folded --fusesoc -o out.blif", "give -o NAME.v"),
        ("export --folded --fusesoc -o out$(x).v", "letters, digits"),
        ("export --folded --bus wishbone --format verilog -o out.h", "the driver's name"),
        ("export p.dot --words 512 -o out.v", "goes with --folded"),
        ("export -o out.v", "FILE or --folded"),
        ("convert p.dot --words 512 -o out.nd", "--format stream or statement only"),
        ("convert p.dot --format stream --json", "name a file"),
        ("convert --conclusion A --format stream -o out.bin", "needs no FILE"),
        ("convert --format statement -o out.bin", "give --conclusion"),
        ("convert --conclusion A --allow-open --format statement -o out.bin", "anything follows"),
        ("convert --conclusion LONG --words 512 --format statement -o out.bin", "words"),
    ],
)
def test_what_is_refused(dlds, words, message):
    shutil.copy(EXAMPLES / "paper-1.dot", dlds.folder / "p.dot")
    assert message in dlds(*(w.replace("LONG", LONG) for w in words.split()), status=2).stderr
    assert not list(dlds.folder.glob("out*"))
