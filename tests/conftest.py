# SPDX-License-Identifier: GPL-2.0-only
"""The guest that most tests share, and the checks that end every test in a guest."""

import contextlib

import pytest

from rig.guest.qemu import Guest
from rig.panel import tree
from rig.panel.lcd import Lcd

SLOW_FILES = ("test_debug_kernel", "test_build", "test_repair", "test_install", "test_terminal",
              "test_mainline")


@pytest.fixture(scope="session")
def guest():
    """A test file that needs another kernel or tree overrides this."""
    with Guest(tree.virt(tree.DECLARED), userland=True) as booted:
        booted.insmod("lcd-sim", "pwm_bl", "splc780")
        yield booted


@pytest.fixture
def attach(guest):
    """Plugs panels in. Afterwards, any violation or kernel warning fails the test."""
    with contextlib.ExitStack() as cleanup:
        def attach_panel(panel, bind=True, device=None):
            lcd = Lcd(guest, panel, device)
            lcd.plug_in()
            cleanup.callback(lcd.remove)
            if bind:
                lcd.bind()
                lcd.show()
            return lcd

        guest.log()
        cleanup.callback(guest.log)
        yield attach_panel


@pytest.fixture
def lcd(attach):
    """16x2, 4-bit, ROM A00, just cleared."""
    return attach(tree.STANDARD)


def pytest_collection_modifyitems(items):
    """The slow files go first, so that the workers finish together."""
    items.sort(key=lambda item: item.path.stem not in SLOW_FILES)


def pytest_make_parametrize_id(val):
    if isinstance(val, tree.Panel):
        return str(val)
    return ascii(val)[:50] if isinstance(val, (str, bytes)) else None


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        def count(*outcomes):
            return sum(len(reporter.stats.get(outcome, [])) for outcome in outcomes)

        print(f"{count('passed')} passed, {count('failed', 'error', 'skipped')} failed")
