# SPDX-License-Identifier: GPL-2.0-only
"""What Python does in the environment that "lcdctl run" gives it. The tests stand for lcdctl."""

import ast
import os
import socket
import subprocess
import sys
import threading

import pytest

from rig.host.host_driver import HostDriver
from rig.python import run

HOOK = run.SOURCE / "run/sitecustomize.py"
OWN = "print('own', __name__)"


class Run:
    """The folder for PYTHONPATH, and the socket of a preview that keeps its packets"""

    def __init__(self, top):
        self.top, self.packets = top, []
        for folder in top / "run", top / "nested":
            folder.mkdir()
            for target in HOOK, run.SOURCE / "splc780":
                (folder / target.name).symlink_to(target)
        name = f"splc780-test-{os.getpid()}-{top.name}"
        self.environment = run.host_environment() | {
            "PYTHONPATH": f"{top}/run:{top}/nested:{top}/run:{top}/more:{top}/site-packages",
            "LCDCTL_RUN": name, "LCDCTL_PREVIEW": "20x4,a00", "LCDCTL_DISPLAY": "overruled"}
        self.listener = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self.listener.bind(f"\0{name}")
        self.listener.listen()
        self.thread = threading.Thread(target=self._serve)
        self.thread.start()

    def _serve(self):
        while True:
            try:
                connection, _ = self.listener.accept()
            except OSError:
                return
            with connection:
                self.packets.append(connection.recv(4096))

    def stop(self):
        if self.thread.is_alive():
            self.listener.shutdown(socket.SHUT_RDWR)
            self.thread.join()
            self.listener.close()

    def python(self, program, **changes):
        """All that the program prints"""
        run.save(self.top, {"program.py": program})
        return subprocess.run([sys.executable, self.top / "program.py"], encoding="utf-8",
                              env=self.environment | changes, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT).stdout

    def shown(self):
        return HostDriver().show(b"".join(self.packets)).text


@pytest.fixture
def under(tmp_path):
    started = Run(tmp_path)
    yield started
    started.stop()


def test_program_and_its_child_draw_on_the_shared_preview(under):
    names = "glob", "random", "select", "signal", "socket", "threading"
    run.save(under.top, {f"{name}.py": OWN for name in names} | {"child.py": """
        import Adafruit_CharLCD
        lcd = Adafruit_CharLCD.Adafruit_CharLCDPlate(cols=20, lines=4)
        lcd.set_color(0, 1, 0); lcd.set_color(0, 0, 0); lcd.message("child")"""})
    assert under.python(f"""
        import os, sys
        from RPLCD.i2c import CharLCD
        lcd = CharLCD("PCF8574", 0x3f)
        os.spawnl(os.P_WAIT, sys.executable, sys.executable, "{under.top}/child.py")
        lcd.write_string("\\n\\n\\nparent €")""") == ""
    assert under.shown() == "child|||parent €"
    assert {b"\x1b]780;light;00ff00\a", b"\x1b]780;light;off\a"} <= set(under.packets)


def test_error_is_plain_once_lcdctl_is_gone(under):
    under.stop()
    assert under.python("import lcddriver; lcddriver.lcd()").endswith(
        'OSError: [Errno 5] the preview is gone, since "lcdctl run" has ended\n')


@pytest.mark.parametrize("files", [{}, {"more/sitecustomize.py": f"{OWN}; import sys; "
                                                                 "sys.path.append('/added')"}])
def test_program_without_a_display_sees_no_difference(under, files):
    run.save(under.top, files)
    program = """
        import sys
        print(sys.path, getattr(sys.modules.get("sitecustomize"), "__file__", None))
        print(*sorted(sys.modules))"""
    *ours, loaded = under.python(program).splitlines()
    *plain, needed = under.python(
        program, PYTHONPATH=f"{under.top}/more:{under.top}/site-packages").splitlines()
    assert ours == plain
    assert set(loaded.split()) - set(needed.split()) <= {"__future__", "splc780", "splc780.imports"}


def test_without_the_variable_no_library_is_replaced(under):
    assert "No module named 'RPLCD'" in under.python("import RPLCD", LCDCTL_RUN="")


@pytest.mark.parametrize("files,module,is_own", [
    (["lcddriver.py"], "lcddriver", True),
    (["lib/lcddriver.py"], "lib.lcddriver", True),
    (["drivers/i2c_dev.py"], "drivers.i2c_dev", True),
    (["more/rpi_lcd/__init__.py"], "rpi_lcd", True),
    (["RPLCD/__init__.py", "RPLCD/i2c.py"], "RPLCD.i2c", True),
    (["RPLCD/__init__.py", "RPLCD/i2c.py", "RPLCD/gpio.py"], "RPLCD.gpio", False),
    (["RPLCD/__init__.py", "RPLCD/lcd.py"], "RPLCD.lcd", False),
    (["RPLCD/README.md"], "RPLCD.i2c", False),
    (["Adafruit_CharLCD.py"], "Adafruit_CharLCD", False),
    (["site-packages/lcddriver.py"], "lcddriver", False),
    (["site-packages/RPLCD/__init__.py", "site-packages/RPLCD/i2c.py"], "RPLCD.i2c", False)])
def test_copy_with_the_program_runs_itself_if_it_can_use_the_bus(under, files, module, is_own):
    run.save(under.top, dict.fromkeys([*files, "site-packages/smbus.py"], "OWN = 1"))
    assert under.python(f"import {module} as m; print(hasattr(m, 'OWN'))") == f"{is_own}\n"


def test_copy_gives_way_to_ours_where_it_would_find_no_smbus(under):
    run.save(under.top, {"lcddriver.py": "import smbus"})
    assert under.python("import sys; sys.path[:] = [entry for entry in sys.path if 'dist-' not in "
                        "entry]; import lcddriver; print(lcddriver.ADDRESS)") == "39\n"


def test_hook_has_nothing_that_an_old_python_cannot_parse():
    nodes = ast.walk(ast.parse(HOOK.read_text(encoding="ascii"), feature_version=(3, 4)))
    assert not [node for node in nodes
                if isinstance(node, (ast.JoinedStr, ast.FunctionDef, ast.Starred))]
