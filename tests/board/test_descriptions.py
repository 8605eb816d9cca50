"""dlds boards, board descriptions, and dlds flash with fake programmers."""

import json

import pytest
from projects import edit_record, fake_program
from support import EXAMPLES, ROOT

PROOF = EXAMPLES / "paper-2.dot"
OWN = (ROOT / "boards/icestick.board").read_text()


def test_every_description_is_listed(dlds):
    boards = [json.loads(line) for line in dlds("boards", "--json").stdout.splitlines()]
    assert sorted(board["name"] for board in boards) == sorted(
        path.stem for path in (ROOT / "boards").iterdir()
    )
    assert all(all(board["tools"].values()) for board in boards)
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
        ("leds = 5", "leds = 1", "leds is a whole number from 2 to 32"),
        ("leds = 5", "leds = 5\nleds = 5", "leds is given twice"),
        ("leds = 5", "leds =", "leds has no value"),
        ("leds = 5", "", "b.board: the key leds is missing"),
        ("leds = 5", "lamps = 5", "no key is called 'lamps'"),
        ("leds = 5", "leds: 5", "expected 'key = value'"),
        ("clock_mhz = 12", "clock_mhz = 12,5", "not '12,5'"),
        ("clock_mhz = 12", "clock_mhz = nan", "not 'nan'"),
        ("clock_mhz = 12", "clock_mhz = 8", "the PLL makes no clock"),
        ("icestick.pcf", "absent.pcf", "b.board:5: constraints is unusable: absent.pcf"),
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

    assert "the boards are: icestick, icebreaker, hx8k" in refusal("--board", "pico")
    for clock in ("15", "151", "fast", "nan", "24,5", ""):
        assert "--clock is in MHz, from " in refusal("--clock", clock)
    assert not (dlds.folder / "p").exists()


def flashable(dlds, board, bitstream):
    """As after dlds build, with a made-up bitstream."""
    dlds("generate", PROOF, "--board", board, "-o", "my out")
    assert "no bitstream" in dlds("flash", "my out", "--dry-run", status=2).stderr
    edit_record(dlds.folder / "my out", bitstream=bitstream)
    assert "no bitstream" in dlds("flash", "my out", "--dry-run", status=2).stderr
    dlds.write(f"my out/{bitstream}", "bits")


def test_flash_runs_the_programmer_and_a_dry_run_does_not(dlds):
    flashable(dlds, "ulx3s-85f", "a.bit")
    path = {"PATH": fake_program(dlds.folder, "openFPGALoader", 'printf "%s|" "$@" >called')}
    dry = dlds("flash", "my out", "--dry-run", env=path)
    assert dry.stdout == "openFPGALoader -b ulx3s 'my out/a.bit'\n"
    assert not (dlds.folder / "called").exists()
    assert "flashed" in dlds("flash", "my out", env=path).stdout
    assert (dlds.folder / "called").read_text() == "-b|ulx3s|my out/a.bit|"


def test_flash_explains_the_usual_failures(dlds):
    flashable(dlds, "icestick", "a.bin")
    missing = dlds("flash", "my out", status=3, env={"PATH": str(dlds.folder)})
    assert "apt-get install fpga-icestorm" in missing.stderr
    for output, explanation in [
        ("Can't find iCE FTDI USB device (vendor_id 0x0403).", "no board was found"),
        ("unable to open ftdi device: -3 (device not found)", "no board was found"),
        ("unable to open ftdi device: -4 (usb_open() failed)", "udev"),
        ("unable to open ftdi device: -5 (unable to claim usb device)", "in use"),
        ("Found difference between flash and file!", "did not keep"),
        ("something new", "failed with status 2"),
    ]:
        path = fake_program(dlds.folder, "iceprog", f'echo "{output}" >&2; exit 2')
        result = dlds("flash", "my out", status=3, env={"PATH": path})
        assert explanation in result.stderr
        assert output in result.stderr
        assert not result.stdout
