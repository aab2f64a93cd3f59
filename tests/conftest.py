# SPDX-License-Identifier: GPL-2.0-only
"""The guest that most tests share, the checks that end a test in it, and which tests run."""

import collections
import contextlib
import itertools
import signal

import pytest

from rig import tiers
from rig.guest.qemu import Guest
from rig.panel import tree
from rig.panel.lcd import Lcd

# These start first, so that the workers finish together. On a fresh machine the linters also fetch
# the kernel's source while the other worker fetches and builds what a guest needs.
SLOW_FILES = ("test_lint", "test_debug_kernel", "test_build", "test_repair", "test_install",
              "test_terminal", "test_mainline", "test_reference", "test_setup", "test_demo",
              "test_doctor", "test_show", "test_add")


@pytest.fixture(scope="session")
def shared_guest():
    with Guest(tree.virt(tree.DECLARED), userland=True) as booted:
        booted.insmod("lcd-sim", "pwm_bl", "splc780")
        yield booted


@pytest.fixture(scope="module")
def guest(shared_guest):
    """
    A test file that needs another kernel or tree overrides this. Which files share a guest differs
    from run to run, so each starts with an empty /tmp.
    """
    shared_guest.sh("rm -rf /tmp/*")
    return shared_guest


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


def pytest_addoption(parser):
    parser.addoption("--tier", choices=[tier.name.lower() for tier in tiers.Tier],
                     help="run only the tests of make check, make test or make test-deep")


def pytest_configure(config):
    tiers.running = tiers.Tier[(config.getoption("tier") or "deep").upper()]

    # Under nohup, or in the background of a script, these signals are ignored. The programs that
    # the tests start would inherit that, and so could not be stopped as a user stops them.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for number in signal.SIGHUP, signal.SIGQUIT:
        signal.signal(number, signal.SIG_DFL)


def belongs_to(tier, item, earlier_cases):
    deep = item.get_closest_marker("deep")
    if deep and earlier_cases >= deep.kwargs.get("but_first", 0):
        return tier == "deep"
    return tier == "test" or tier == "check" and "guest" not in item.fixturenames


def pytest_collection_modifyitems(config, items):
    if tier := config.getoption("tier"):
        cases = collections.defaultdict(itertools.count)
        items[:] = [item for item in items
                    if belongs_to(tier, item, next(cases[item.parent, item.originalname]))]
    places = {name: place for place, name in enumerate(SLOW_FILES)}
    items.sort(key=lambda item: places.get(item.path.stem, len(places)))


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    """Only "make check" may leave a test out. Any other skip counts as a failure."""
    report = (yield).get_result()
    report.left_out = bool(tiers.running == tiers.Tier.CHECK and call.excinfo
                           and call.excinfo.errisinstance(tiers.LeftOut))
    if report.left_out:
        report.outcome, report.longrepr = "skipped", (str(item.path), 0, "left to make test")


@pytest.hookimpl(tryfirst=True)
def pytest_report_teststatus(report):
    return ("left to make test", "", "") if getattr(report, "left_out", False) else None


def pytest_make_parametrize_id(val):
    if isinstance(val, tree.Panel):
        return str(val)
    return ascii(val)[:50] if isinstance(val, (str, bytes)) else None


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if reporter and reporter.stats.get("skipped") and not session.exitstatus:
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        def count(*outcomes):
            return sum(len(reporter.stats.get(outcome, [])) for outcome in outcomes)

        print(f"{count('passed')} passed, {count('failed', 'error', 'skipped')} failed")
