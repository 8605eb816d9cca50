"""dlds boards, and board descriptions."""

import json
import re
import subprocess
import sys
from pathlib import Path
from shutil import which

import pytest
from projects import BOARDS
from support import EXAMPLES, ROOT

PROOF = EXAMPLES / "paper-2.dot"
OWN = Path(__file__).with_name("long.board").read_text()  # states what the part would settle
SHORT = "device = {}\npackage = {}\nconstraints = my.pcf\nclock_mhz = 12\nprogrammer = iceprog\n"
PINS = "set_io oscillator {}\nset_io -nowarn -pullup yes rx x\nset_io tx y  # out\nset_io led z\n"


def test_every_description_is_listed(dlds):
    boards = [json.loads(line) for line in dlds("boards", "--json").stdout.splitlines()]
    assert sorted(board["name"] for board in boards) == BOARDS
    assert len(boards) == 18
    missing = {tool for board in boards for tool, path in board["tools"].items() if not path}
    assert missing <= {"icesprog", "tinyprog"}  # which no distribution has
    bare = {"PATH": str(dlds.folder), "XDG_DATA_HOME": str(dlds.folder)}
    assert "nextpnr-ecp5    not installed" in dlds("boards", env=bare).stdout


def test_a_description_of_ones_own(dlds):
    (dlds.folder / "mes cartes é").mkdir()
    dlds.write("mes cartes é/my pins.pcf", "set_io oscillator 49\r\n")
    description = OWN.replace("icestick.pcf", "my pins.pcf").replace(
        "clock_mhz = 12", "clock_mhz = 16"
    )
    path = dlds.write(
        "mes cartes é/$(x) `y`\n.board", description.replace("iCEstick", "$(shell z)")
    )
    dlds("generate", PROOF, "--board", path, "--clock", "50MHz", "-o", "p")
    assert (dlds.folder / "p/board/pins.pcf").read_text().endswith("\nset_io oscillator 49\n")
    assert ".DIVR(0), .DIVF(49), .DIVQ(4)" in (dlds.folder / "p/board/dlds_clock.v").read_text()
    rules = (dlds.folder / "p/board.mk").read_text()
    assert not any(text in rules for text in ("$(x)", "`y`", "$(shell z)"))


@pytest.mark.parametrize(
    "content",
    [
        OWN.replace("\n", "\r\n").encode("utf-16"),
        ("\ufeff# mine\n\n" + OWN.replace(" = ", "\u00a0=\t").replace("\n", " \n")).encode(),
        OWN.replace("family = ice40", 'FAMILY="iCE40"  # Lattice').rstrip().encode(),
    ],
    ids=["utf-16", "spaces", "quotes"],
)
def test_a_description_as_people_save_it(dlds, content):
    assert dlds.json("boards", dlds.write("icestick.txt", content)) == dlds.json(
        "boards", "icestick"
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("hx1k", "hx1k; touch x", "b.board:3: device is one word"),
        ("tq144", "$(shell touch x)", "b.board:4: package is one word"),
        ("iceprog", "iceprog `touch x`", "b.board:6: programmer is a program"),
        ("iceprog", "-iceprog", "b.board:6: programmer is a program"),
        ("ice40", "xilinx", "b.board:2: family is ice40 or ecp5"),
        ("leds = 5", "leds = 0", "leds is a whole number from 1 to 32"),
        ("leds = 5", "leds = 5\nleds = 5", "leds is given twice"),
        ("leds = 5", "leds =", "leds has no value"),
        ("clock_mhz = 12", "", "b.board: the key clock_mhz is missing"),
        ("hx1k", "up5kk", "b.board:3: no device is called 'up5kk'; there are lp384, "),
        ("tq144", "sg48", "b.board:4: hx1k has no package 'sg48'; it has "),
        ("ice40", "ecp5", "b.board:2: the family of hx1k is ice40"),
        ("leds = 5", "leds = 6", "icestick.pcf: no pin is given for led[5];"),
        ("icestick.pcf", "ulx3s.lpf", "no pin is given for oscillator, rx, tx, led[0], "),
        ("leds = 5", "bridge = ftdi", "bridge is ft2232h, "),
        ("leds = 5", "bridge = CP2102", "b.board:13: the board's USB bridge (cp2102) cannot"),
        ("leds = 5", "lamps = 5", "no key is called 'lamps'"),
        ("leds = 5", "leds: 5", "expected 'key = value'"),
        ("clock_mhz = 12", "clock_mhz = 12,5", "not '12,5'"),
        ("clock_mhz = 12", "clock_mhz = nan", "not 'nan'"),
        ("clock_mhz = 12", "clock_mhz = 8", "the PLL makes no clock"),
        ("icestick.pcf", "absent.pcf", "b.board:5: constraints is unusable: absent.pcf"),
        ("persistent = iceprog", "persistent = a; b", "b.board:7: persistent is a program"),
        ("0403:6010", "403:6010", "b.board:8: usb_id is a vendor and a product"),
        ("0403:6010", "0403:60100", "b.board:8: usb_id is a vendor and a product"),
        ("tq144", "t" * 99, "at most 31 bytes"),
    ],
)
def test_a_bad_description_is_refused_with_its_place(dlds, old, new, message):
    assert (
        message
        in dlds("boards", dlds.write("b.board", OWN.replace(old, new)).name, status=2).stderr
    )


def test_bad_options(dlds):
    def refusal(*words):
        return dlds("build", PROOF, "-o", "p", *words, status=2).stderr

    assert "the boards are: icestick, go-board, " in refusal("--board", "pico")
    for clock in ("15", "151", "fast", "nan", "24,5", ""):
        assert "--clock is in MHz, from " in refusal("--clock", clock)
    assert not (dlds.folder / "p").exists()


def test_a_clock_as_it_is_printed_picks_that_clock(dlds):
    def clock(megahertz):
        dlds("generate", PROOF, "--board", "ulx3s-25f", "--clock", megahertz, "-o", "p")
        return json.loads((dlds.folder / "p/board.json").read_text())["clock_hz"]

    assert clock("133.333") == 133_333_333
    assert clock("16.0715") <= 16_071_500


def short(dlds, device, package, pins):
    dlds.write("my.pcf", pins)
    return dlds.write("my.board", SHORT.format(device, package)).name


def generated(dlds, board, file, *words):
    dlds("generate", PROOF, "--board", board, "-o", "p", *words)
    return (dlds.folder / "p" / file).read_text()


def test_the_part_and_the_pins_settle_the_rest(dlds):
    board = dlds.json("boards", short(dlds, "UP5K", "SG48", PINS.format(35)))
    facts = ("family", "device", "logic_cells", "ram_bits", "spram_blocks", "pll", "leds")
    assert [board[fact] for fact in facts] == ["ice40", "up5k", 5280, 122880, 4, True, 1]
    assert ".PAD(1)" in generated(dlds, "my.board", "board/dlds_clock.v")
    assert "--up5k --package" in generated(dlds, "my.board", "board.mk")
    dlds.write("my.pcf", PINS.format(20))
    assert ".PAD(0)" in generated(dlds, "my.board", "board/dlds_clock.v")
    dlds.write("my.board", SHORT.format("up5k", "sg48") + "pll_pad = yes\nlogic_cells = 99#few\n")
    assert ".PAD(1)" in generated(dlds, "my.board", "board/dlds_clock.v")
    assert dlds.json("boards", "my.board")["logic_cells"] == 99


@pytest.mark.release
@pytest.mark.filterwarnings("ignore:invalid escape sequence")
def test_plls_and_their_pads_are_where_icestorm_has_them(dlds):
    sys.path.append(str(Path(which("icebox_vlog")).resolve().parent))
    import icebox

    devices = {"384": "lp384", "1k": "hx1k", "8k": "hx8k", "5k": "up5k", "u4k": "u4k"}
    for name, places in icebox.pinloc_db.items():
        die, package = name.split("-")
        if die not in devices:
            continue
        pads = [
            pll["PLLOUT_A"]
            for key, pll in icebox.pllinfo_db.items()
            if key.split("_")[0] == die and key not in icebox.noplls_db.get(name, [])
        ]
        board = short(dlds, devices[die], package, PINS.format(1))
        assert dlds.json("boards", board)["pll"] == bool(pads), name
        for pin in (pin for pin, *place in places if tuple(place) in pads and die != "384"):
            dlds.write("my.pcf", PINS.format(pin))
            assert ".PAD(1)" in generated(dlds, board, "board/dlds_clock.v"), (name, pin)


def test_the_oscillator_is_the_clock_with_no_pll_or_on_request(dlds):
    for board, megahertz, words in [
        ("go-board", 25, []),
        ("go-board", 25, ["--clock", 48]),
        ("icesugar-nano", 12, []),
        ("icebreaker", 12, ["--clock", 12]),
        ("ulx3s-12f", 25, ["--clock", 25]),
        ("alchitry-cu", 100, ["--clock", 100]),
    ]:
        assert ".USED(0)" in generated(dlds, board, "board/dlds_clock.v", *words)
        assert json.loads((dlds.folder / "p/board.json").read_text())["clock_hz"] == megahertz * 1e6
    words = ["generate", PROOF, "--board", "go-board", "--clock", 24, "-o", "p"]
    assert "only at its oscillator's 25" in dlds(*words, status=2).stderr
    dlds.write("my.pcf", PINS.format(15))
    odd = dlds.write("my.board", SHORT.format("hx1k", "vq100").replace("12", "12.5"))
    assert "no PLL, and 12.5 MHz does not give" in dlds("boards", odd, status=2).stderr


@pytest.mark.parametrize("board", BOARDS)
def test_a_built_in_board_is_written_out_to_start_from(dlds, board):
    description = (ROOT / f"boards/{board}.board").read_text()
    assert dlds("boards", board).stdout == description
    dlds("boards", board, "-o", "my own")
    assert (dlds.folder / f"my own/{board}.board").read_text() == description
    checked = dlds("boards", f"my own/{board}.board", "--json")
    assert (json.loads(checked.stdout), checked.stderr) == (dlds.json("boards", board), "")


def test_edited_files_are_not_written_over(dlds):
    pins = dlds.write("hx8k.pcf", "mine")
    assert "hx8k.pcf: will not overwrite" in dlds("boards", "hx8k", "-o", ".", status=2).stderr
    assert list(dlds.folder.iterdir()) == [pins]
    dlds("boards", "hx8k", "-o", ".", "--force")
    assert (dlds.folder / "hx8k.pcf.~1~").read_text() == "mine"
    dlds("boards", "hx8k", "-o", ".")
    for words in [], ["hx8k.board"], ["hx8k", "--json"]:
        assert "built-in board's name" in dlds("boards", *words, "-o", "d", status=2).stderr


def test_another_boards_pins_are_warned_of(dlds):
    dlds.write("b.board", OWN)
    for words in ["boards", "b.board"], ["generate", PROOF, "--board", "b.board", "-o", "p"]:
        assert "warning: b.board:5: there is no icestick.pcf" in dlds(*words).stderr


def test_mistakes_in_a_pin_file(dlds):
    board = short(dlds, "up5k", "sg48", "set_io clk 35\n# set_io rx 6\nset_io LED 11\n")
    message = "my.pcf: no pin is given for oscillator, rx, tx, led[0];"
    assert message in dlds("boards", board, status=2).stderr
    assert f"warning: {message}" in dlds("generate", PROOF, "--board", board, "-o", "p").stderr
    dlds.write("my.pcf", PINS.format("y"))
    assert "my.pcf:3: tx is on pin y, as is oscillator" in dlds("boards", board, status=2).stderr
    ports = 'LOCATE COMP "oscillator"\n SITE "A";LOCATE COMP "rx" SITE "B";'
    ports += ' // LOCATE COMP "tx" SITE "C";'
    board = short(dlds, "25k", "cabga381", ports + '\nLOCATE COMP "led[1]" SITE "D";')
    assert "no pin is given for tx, led[0];" in dlds("boards", board, status=2).stderr


def test_an_unknown_device_is_built_only_if_the_description_says_what_it_has(dlds):
    words = ["generate", PROOF, "-o", "p", "--board"]
    assert "no device" in dlds(*words, short(dlds, "up9k", "sg48", ""), status=2).stderr
    long = dlds.write("b.board", OWN.replace("hx1k", "hx9k")).name
    assert "warning: b.board:3: no device" in dlds(*words, long).stderr


@pytest.mark.release
@pytest.mark.parametrize("board", ["icesugar-nano", "upduino3", "ulx3s-12f"])
def test_each_kind_of_top_level_is_clean(dlds, board):
    dlds("generate", PROOF, "--board", board, "-o", "p")
    subprocess.run(["make", "-s", "lint-board"], cwd=dlds.folder / "p", check=True)


@pytest.mark.release
def test_one_led_shows_each_state_in_its_own_way(dlds):
    """On the board's own top level, with a second made 64 bits long and the core's state forced."""
    top = generated(dlds, "colorlight-i5", "board/dlds_top.v")
    assert ".PHASE_BITS(20)" in top
    dlds.write("top.v", top.replace(".PHASE_BITS(20)", ".PHASE_BITS(6)"))
    sources = [Path(__file__).with_name("led_bench.v"), "top.v", "p/board/dlds_clock.v"]
    sources += dlds.folder.glob("p/rtl/*.v")
    subprocess.run(
        ["iverilog", "-DDLDS_NO_PLL", "-s", "led_bench", *sources], cwd=dlds.folder, check=True
    )
    levels = subprocess.check_output(["vvp", "-N", "a.out"], cwd=dlds.folder, text=True).split()[:4]
    idle, running, accepted, rejected = (row.translate({48: "#", 49: "."}) for row in levels)
    assert (idle, accepted) == ("." * 16, "#" * 16)
    assert running in "#." * 9
    assert rejected in "#......." * 3


def test_the_manuals_table_is_what_the_program_says(dlds):
    table = re.search(r"Your part \|\n.*\n((?:.+\n)+)", (ROOT / "docs/hardware.md").read_text())[1]
    rows = [[cell.strip(" `") for cell in row.split("|")[1:6]] for row in table.splitlines()]
    sizes = ("logic_cells", "folded_words", "pass_alone_words")
    assert rows == [
        [board["name"], *(f"{board[size]:,}" for size in sizes), board["programmer"].split()[0]]
        for board in map(json.loads, dlds("boards", "--json").stdout.splitlines())
    ]
