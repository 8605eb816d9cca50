"""Made-up USB serial ports, each a pseudo-terminal, for a dlds that has usb_tree.c preloaded."""

import os
import select
import threading
import tty
from contextlib import ExitStack, contextmanager
from pathlib import Path

from model import Board

FT2232H, FT232H, FT231X = "0403:6010", "0403:6014", "0403:6015"


class Port:
    def __init__(self):
        self.ours, self.theirs = os.openpty()
        tty.setraw(self.theirs)
        self.device = os.ttyname(self.theirs)

    def close(self):
        os.close(self.ours)
        os.close(self.theirs)

    def heard(self, seconds=0):
        return os.read(self.ours, 4096) if select.select([self.ours], [], [], seconds)[0] else b""

    @contextmanager
    def answered_by(self, exchange):
        done = threading.Event()

        def relay():
            while (request := self.heard(0.05)) or not done.is_set():
                if request:
                    os.write(self.ours, exchange(request))

        thread = threading.Thread(target=relay)
        thread.start()
        try:
            yield
        finally:
            done.set()
            thread.join()

    @contextmanager
    def wired_to(self, project):
        """The project's Verilated board answers on this port."""
        with Board(project) as board, self.answered_by(lambda asked: board.exchange(asked, 100)):
            yield


class Tree(ExitStack):
    """The part of /sys that describes the ports, laid out as Linux does for FTDI's chips."""

    def __init__(self, folder, library):
        super().__init__()
        self.folder, self.devices = folder, 0
        (folder / "class/pts").mkdir(parents=True)
        self.env = {
            "USB_TREE": str(folder / "class"),
            "LD_PRELOAD": str(library),
            "ASAN_OPTIONS": os.environ["ASAN_OPTIONS"] + ":verify_asan_link_order=0",
        }

    def plug(self, usb_id, interfaces=(0,), name="Adapter"):
        """Returns a port for each interface."""
        self.devices += 1
        device = self.folder / f"usb1/1-{self.devices}"
        device.mkdir(parents=True)
        vendor, product = usb_id.split(":")
        for key, value in {
            "busnum": 1,
            "devnum": self.devices,
            "idVendor": vendor,
            "idProduct": product,
            "product": name,
            "serial": f"S{self.devices}",
        }.items():
            (device / key).write_text(f"{value}\n")
        return [self.add_port(device / f"1.{number}", number) for number in interfaces]

    def add_port(self, interface, number):
        port = Port()
        self.callback(port.close)
        node = interface / "converter/tty/port"
        node.mkdir(parents=True)
        (interface / "bInterfaceNumber").write_text(f"{number:02x}\n")
        (node / "device").symlink_to("../..")
        link = self.folder / "class/pts" / Path(port.device).name
        link.symlink_to(os.path.relpath(node, link.parent))
        return port
