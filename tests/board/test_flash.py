"""dlds flash, with stand-ins for the programmers and made-up USB devices."""

import os

import pytest
from projects import BOARDS, edit_record, fake_program, forget_access
from support import EXAMPLES
from usb import FT231X, FT232H, FT2232H

PROOF = EXAMPLES / "paper-2.dot"
ICELINK = "1d50:602b"


@pytest.fixture(autouse=True)
def no_real_devices(usb, monkeypatch):
    for name, value in usb.env.items():
        monkeypatch.setenv(name, value)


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


@pytest.mark.parametrize("recorded", [True, False], ids=["recorded", "from the built-in board"])
@pytest.mark.parametrize(
    ("board", "usual", "persistent", "volatile"),
    [
        ("icestick", "persistent", "iceprog", None),
        ("icebreaker", "persistent", "iceprog", None),
        ("hx8k", "persistent", "iceprog", "iceprog -S"),
        ("ulx3s-25f", "volatile", "openFPGALoader -b ulx3s -f", "openFPGALoader -b ulx3s"),
        ("ulx3s-85f", "volatile", "openFPGALoader -b ulx3s -f", "openFPGALoader -b ulx3s"),
    ],
)
def test_flash_says_whether_the_design_outlasts_the_power(
    dlds, board, usual, persistent, volatile, recorded
):
    flashable(dlds, board, "a.bit")
    if not recorded:
        forget_access(dlds.folder / "my out")
    path = {
        "PATH": fake_program(dlds.folder, persistent.split()[0], 'echo "${0##*/}" "$@" >called')
    }
    commands = {"persistent": persistent, "volatile": volatile}
    for words, storage in ([], usual), *(([f"--{name}"], name) for name in commands):
        result = dlds("flash", "my out", *words, env=path, status=0 if commands[storage] else 2)
        if commands[storage]:
            assert (dlds.folder / "called").read_text() == f"{commands[storage]} my out/a.bit\n"
            assert f"\n  {storage}: " in result.stdout
            assert ("--persistent" in result.stdout) == (storage == "volatile")
        else:
            assert f"{board} has no --volatile" in result.stderr


def test_flash_claims_nothing_of_a_programmer_that_it_does_not_know(dlds):
    flashable(dlds, "hx8k", "a.bin")
    forget_access(dlds.folder / "my out")
    edit_record(dlds.folder / "my out", programmer="mine")
    path = {"PATH": fake_program(dlds.folder, "mine", "true")}
    assert "does not say whether" in dlds("flash", "my out", env=path).stdout
    assert "no --persistent" in dlds("flash", "my out", "--persistent", status=2, env=path).stderr
    assert "either" in dlds("flash", "my out", "--persistent", "--volatile", status=2).stderr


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
        ("dfu-util: No DFU capable USB device available", "in its bootloader"),
        ("dfu-util: Cannot open DFU device 1d50:6146", "udev"),
        ("No port was specified and no active bootloaders found.", "in its bootloader"),
        ("iCELink open fail!", "no board was found"),
        ("Error: more than one device. Please provides VID/PID", "unplug the others"),
        ("something new", "failed with status 2"),
    ]:
        path = fake_program(dlds.folder, "iceprog", f'echo "{output}" >&2; exit 2')
        result = dlds("flash", "my out", status=3, env={"PATH": path})
        assert explanation in result.stderr
        assert output in result.stderr
        assert not result.stdout


class Bench:
    """A built project, and programmers that note how they were called."""

    def __init__(self, dlds, board, script=""):
        self.dlds, self.notes = dlds, dlds.folder / "called"
        dlds("generate", PROOF, "--board", board, "-o", "p", "--force")
        edit_record(dlds.folder / "p", bitstream="a.bin")
        dlds.write("p/a.bin", "bits")
        for name in "iceprog", "openFPGALoader", "icesprog", "dfu-util", "tinyprog":
            self.path = fake_program(dlds.folder, name, f'echo {name} "$@" >called\n{script}')

    def flash(self, *words, status=0):
        self.notes.unlink(missing_ok=True)
        return self.dlds("flash", "p", *words, status=status, env={"PATH": self.path})

    def called(self, *words, status=0):
        self.result = self.flash(*words, status=status)
        return self.notes.read_text().removesuffix(" p/a.bin\n") if self.notes.exists() else None


# The command where it is not plain iceprog, and words of the steps before and after it.
WAYS = {
    "upduino3": ("iceprog", "R16", "plug it in again"),
    "icesugar": ("icesprog", None, "jumpers"),
    "icesugar-nano": ("icesprog", None, "12 MHz"),
    "icesugar-pro": ("icesprog", None, None),
    "icebreaker-bitsy": ("dfu-util -d 1d50:6146 -a 0 -D", "hold the button", "adapter"),
    "tinyfpga-bx": ("tinyprog -p", "reset button", "adapter"),
    "orangecrab-25f": ("dfu-util -d 1209:5af0 -a 0 -D", "hold the button", "adapter"),
    "colorlight-i5": ("openFPGALoader -b colorlight-i5", None, None),
    **{f"ulx3s-{size}f": ("openFPGALoader -b ulx3s", None, None) for size in (12, 25, 45, 85)},
}


@pytest.mark.parametrize("board", BOARDS)
def test_each_board_has_its_programmer_and_its_owners_steps(dlds, board):
    command, before, after = WAYS.get(board, ("iceprog", None, None))
    bench = Bench(dlds, board)
    assert bench.called() == command
    assert before in bench.result.stderr if before else "needs a step" not in bench.result.stderr
    assert after in bench.result.stdout if after else "now: " not in bench.result.stdout
    assert ("--port DEV" in bench.result.stdout) == (after == "adapter")


def test_an_unbuilt_project_is_told_how_to_build_its_kind(dlds):
    for words, advice in ([PROOF], "build FILE --board"), (["--folded"], "build --folded --board"):
        dlds("generate", *words, "-o", "p")
        assert advice in dlds("flash", "p", status=2).stderr


@pytest.mark.parametrize(("storage", "cause"), [("volatile", "SRAM"), ("persistent", "--board")])
def test_an_fpga_that_did_not_start_is_a_failure(dlds, storage, cause):
    assert Bench(dlds, "hx8k", "echo cdone: low; echo cdone: high").called(f"--{storage}")
    bench = Bench(dlds, "hx8k", "echo cdone: high; echo VERIFY OK; echo cdone: low >&2")
    result = bench.flash(f"--{storage}", status=3)
    assert all(words in result.stderr for words in ("did not start", "jumpers", cause))
    assert not result.stdout


@pytest.mark.parametrize("status", [0, 1])
@pytest.mark.parametrize(
    ("board", "output", "advice"),
    [
        ("ulx3s-12f", "Error: block protection is set", "--unprotect-flash"),
        ("icesugar", "iCELink CMD_FLASH_READ_SECTOR failed.", "half written"),
    ],
)
def test_a_failed_write_is_one_whatever_the_status(dlds, board, output, advice, status):
    result = Bench(dlds, board, f"echo {output}; exit {status}").flash("--persistent", status=3)
    assert advice in result.stderr
    assert not result.stdout


@pytest.mark.parametrize("recorded", [True, False], ids=["recorded", "from the built-in board"])
def test_the_bootloader_is_warned_of_before_the_write(dlds, recorded):
    bench = Bench(dlds, "ulx3s-25f")
    if not recorded:
        forget_access(dlds.folder / "p")
    assert "warning" not in bench.flash().stderr
    assert "bootloader" in bench.flash("--persistent", "--dry-run").stderr
    errors = bench.flash("--persistent").stderr
    assert errors.index("replaces the bootloader") < errors.index("flashing with")


def test_iceprog_is_told_which_device_is_the_board(dlds, usb):
    bench = Bench(dlds, "icestick")
    usb.plug(FT232H)
    usb.plug(FT2232H, (0, 1), "iCEBreaker V1.0e")
    assert bench.called(status=3) is None
    assert "found no icestick, and wrote nothing" in bench.result.stderr
    for _ in range(8):
        usb.plug("046d:c077", ())
    ports = usb.plug(FT2232H, (0, 1))
    assert bench.called() == "iceprog -d d:001/011"
    assert f"using {ports[1].device} " in bench.result.stderr
    assert bench.flash("--dry-run").stdout == "iceprog -d d:001/011 p/a.bin\n"
    assert not any(port.heard() for port in ports)


def test_of_several_boards_none_is_overwritten(dlds, usb):
    bench = Bench(dlds, "hx8k")
    first, second = usb.plug(FT2232H, (0, 1)), usb.plug(FT2232H, (0, 1))
    assert bench.called(status=2) is None
    assert all(f"--port {ports[1].device} " in bench.result.stderr for ports in (first, second))
    (dlds.folder / "by-id").symlink_to(os.path.relpath(second[0].device, dlds.folder))
    assert bench.called("--port", "by-id", "--volatile") == "iceprog -d d:001/002 -S"
    assert bench.called("--port", first[1].device) == "iceprog -d d:001/001"
    for wrong in "absent", usb.plug("1a86:7523")[0].device:
        assert bench.called("--port", wrong, status=3) is None


@pytest.mark.parametrize(
    ("board", "address"), [("icebreaker", 2), ("alchitry-cu", 3), ("alhambra2", 4), ("hx8k", 1)]
)
def test_product_strings_choose_among_boards_with_one_chip(dlds, usb, board, address):
    for name in "Dual RS232-HS", "iCEBreaker V1.0e", "Alchitry Cu", "Alhambra II v1.0A":
        usb.plug(FT2232H, (0, 1), name)
    assert Bench(dlds, board).called() == f"iceprog -d d:001/00{address}"


def test_a_board_that_always_gives_its_name_is_not_taken_for_one_that_does_not(dlds, usb):
    (port,) = usb.plug(FT2232H, (1,), "Dual RS232-HS")
    assert Bench(dlds, "icebreaker").called() == "iceprog -d d:001/001"
    bench = Bench(dlds, "alchitry-cu")
    assert bench.called(status=3) is None
    assert bench.called("--port", port.device) == "iceprog -d d:001/001"


def test_a_device_whose_port_iceprog_took_away_still_counts(dlds, usb):
    usb.plug(FT232H, ())
    assert Bench(dlds, "icestick").called(status=3) is None
    bench = Bench(dlds, "upduino3")
    assert bench.called() == "iceprog -d d:001/001"
    usb.plug(FT232H, ())
    assert bench.called(status=2) is None
    assert "--port 001/002 " in bench.result.stderr
    assert bench.called("--port", "001/002") == "iceprog -d d:001/002"


def test_openfpgaloader_is_told_the_port_or_else_the_serial_number(dlds, usb):
    bench = Bench(dlds, "ulx3s-45f")
    usb.plug(FT231X, ())
    assert bench.called() == "openFPGALoader --ftdi-serial S1 -b ulx3s"
    (port,) = usb.plug(FT231X, name="ULX3S FPGA 45K v3.0.8")
    assert bench.called() == f"openFPGALoader -d {port.device} -b ulx3s"


def test_icesprog_cannot_be_told_so_it_must_have_no_choice(dlds, usb):
    bench = Bench(dlds, "icesugar")
    (port,) = usb.plug(ICELINK)
    assert bench.called() == "icesprog"
    usb.plug(ICELINK)
    assert bench.called("--port", port.device, status=2) is None
    assert "unplug the others" in bench.result.stderr


def test_descriptions_of_ones_own(dlds, usb):
    usb.plug(FT2232H, (0, 1), "iCEBreaker V1.0e")
    dlds("boards", "icestick", "-o", ".")
    own = (dlds.folder / "icestick.board").read_text()
    for description, command in [
        (own, "iceprog -d d:001/001"),
        (own.replace("0403:6010", "1a86:7523"), "iceprog -d d:001/001"),
        (
            own.replace("= iceprog", "= iceprog -d i:0x0403:0x6010:1"),
            "iceprog -d i:0x0403:0x6010:1",
        ),
    ]:
        bench = Bench(dlds, dlds.write("my.board", description))
        assert bench.called() == command
    assert bench.called("--port", "001/001", status=2) is None


@pytest.mark.parametrize(
    ("board", "advice"),
    [
        ("tinyfpga-bx", "pipx"),
        ("icesugar", "wuxx/icesugar"),
        ("orangecrab-25f", "install dfu-util"),
    ],
)
def test_a_missing_programmer_comes_with_the_way_to_get_it(dlds, board, advice):
    Bench(dlds, board)
    assert advice in dlds("flash", "p", status=3, env={"PATH": str(dlds.folder)}).stderr
