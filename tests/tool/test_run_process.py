# SPDX-License-Identifier: GPL-2.0-only
"""
A program under lcdctl run that opens no bus: its files, signals and status, and Python's modules.
These run on the host, with the sanitizers. A program that opens a bus runs only in a guest.
"""

import contextlib
import os
import pty
import re
import select
import shlex
import shutil
import signal
import subprocess
import sys
import textwrap
import time
import venv
from pathlib import Path

import pytest

from rig import build
from rig.lcdctl import tool
from rig.python.run import shown

HELLO = "from RPLCD.i2c import CharLCD; CharLCD('PCF8574', 0x27, cols=16, rows=2).write_string"
PREVIEW = ("--preview", "16x2")
ENVIRONMENT = {"PATH": "/usr/bin:/bin", "LANG": "C.UTF-8", "TERM": "xterm",
               "PYTHONPYCACHEPREFIX": str(build.BUILD / "pycache")}


def start(*command, lcdctl=None, env=None, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([lcdctl or tool.for_host(), "run", *command], encoding="utf-8",
                            env=ENVIRONMENT | (env or {}), **pipes | options)


def run(*command, stdin="", **options):
    with start(*command, **options) as process:
        out, err = process.communicate(stdin, timeout=60)
    return tool.Outcome(process.returncode, out, err)


def python(program):
    return sys.executable, "-c", textwrap.dedent(program)


@pytest.mark.parametrize("options", [(), PREVIEW])
def test_arguments_input_output_and_status_are_the_program_s(options):
    script = 'cat; printf "%s|" "$@"; echo wrong >&2; exit 7'
    assert run(*options, "sh", "-c", script, "sh", "-d", "--help", "", "two words",
               stdin="in\n") == (7, "in\n-d|--help||two words|", "wrong\n")


@pytest.mark.parametrize("command,status,words", [
    ([], 125, "name the program"), (["--fast", "true"], 125, "no option --fast"),
    (["--preview", "wide", "true"], 125, '"wide"'), (["-d"], 125, "needs a value"),
    (["-d", "lcd", *PREVIEW, "true"], 125, "do not go together"),
    (["/etc/passwd"], 126, '"/etc/passwd": Permission denied'),
    (["no-such-program"], 127, '"no-such-program": No such file')])
def test_own_failures_have_the_statuses_of_env(command, status, words):
    outcome = run(*command)
    assert (outcome.status, outcome.out) == (status, "") and words in outcome.err


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL, signal.SIGSEGV, signal.SIGPIPE])
def test_death_by_a_signal_is_passed_on(how):
    assert run("sh", "-c", f"ulimit -c 0; kill -{how:d} $$") == (-how, "", "")


def test_program_inherits_files_and_signal_settings_as_without_us():
    def prepare():
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR2])
        for number in signal.SIGHUP, signal.SIGCHLD:
            signal.signal(number, signal.SIG_IGN)
        os.dup2(1, 9)
        os.close(0)

    options = {"preexec_fn": prepare, "close_fds": False}
    for probe in ["grep", "^Sig[BI]", "/proc/self/status"], ["ls", "/proc/self/fd"]:
        plain = subprocess.run(probe, capture_output=True, encoding="utf-8", **options).stdout
        assert plain and run(*probe, **options) == (0, plain, "")


def test_other_preloads_and_python_s_path_stay():
    script = 'echo "${LD_PRELOAD#*:} ${PYTHONPATH#*:}"'
    # This lcdctl is built with a sanitizer, which refuses preloaded libraries unless it is told.
    inner = ["env", "LD_PRELOAD=libm.so.6", "PYTHONPATH=/mine", tool.for_host(), "run", *PREVIEW]
    assert run(*inner, "sh", "-c", script) == (0, "libm.so.6 /mine\n", "")


def test_pipes_end_when_the_program_closes_them():
    with start("sh", "-c", "exec <&- >&-; echo closed >&2; exec sleep 100") as process:
        assert (process.stdout.read(), process.stderr.readline()) == ("", "closed\n")
        with pytest.raises(BrokenPipeError):
            for _ in range(1000):
                os.write(process.stdin.fileno(), b"x")
                time.sleep(0.01)
        process.terminate()


def test_run_returns_with_the_program_though_a_daemon_stays():
    outcome = run("sh", "-c", "sleep 100 >/dev/null 2>&1 & echo $!")
    os.kill(int(outcome.out), signal.SIGTERM)
    assert (outcome.status, outcome.err) == (0, "")


COUNTER = """
    import signal
    wanted = {signal.SIGINT, signal.SIGTERM, signal.SIGUSR1, signal.SIGRTMIN}
    signal.pthread_sigmask(signal.SIG_BLOCK, wanted)
    print(flush=True)
    while (number := signal.sigwait(wanted)) != signal.SIGRTMIN:
        print(signal.Signals(number).name, flush=True)
"""


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGUSR1])
@pytest.mark.parametrize("whom", ["lcdctl", "group"])
def test_signal_reaches_the_program_once(how, whom):
    """A real-time signal ends the program. It is passed on after the one that came before it."""
    with start(*python(COUNTER), start_new_session=True) as process:
        process.stdout.readline()
        os.kill(process.pid if whom == "lcdctl" else -process.pid, how)
        assert process.stdout.readline() == f"{how.name}\n"
        process.send_signal(signal.SIGRTMIN)
        assert (process.stdout.read(), process.wait()) == ("", 0)


def test_each_process_has_a_name_of_its_own():
    """So "pkill -f" signals either lcdctl or the program, and the signal comes once."""
    def command_line(pid):
        return Path(f"/proc/{pid}/cmdline").read_text().rstrip("\0")

    with start("sh", "-c", "echo $PPID; exec cat") as process:
        pids = process.pid, int(process.stdout.readline())
        deadline = time.monotonic() + 30
        while [*map(command_line, pids)] != ["lcdctl run", "splc780-run"]:
            assert time.monotonic() < deadline
            time.sleep(0.01)


STOP_AND_GO = [("\x1a", "Stopped"), ("fg\n", "went on"), ("\x03", "ended once")]
JOBS = {
    "plain": ("", STOP_AND_GO),
    "own group": ("os.setpgid(0, 0)", STOP_AND_GO[2:]),
    "stops itself": ("print('Hello'); os.kill(os.getpid(), signal.SIGTSTP)",
                     [("", "Stopped"), *STOP_AND_GO[1:]]),
    "draws at Ctrl-Z": ("signal.signal(signal.SIGTSTP, lambda *_: [time.sleep(0.1), "
                        "lcd.message('paused'), os.kill(os.getpid(), signal.SIGSTOP)])",
                        [STOP_AND_GO[0], ("fg\n", "paused"), STOP_AND_GO[2]]),
}


@contextlib.contextmanager
def on_terminal(*command):
    """Gives a function that types, and then waits for some output."""
    ours, theirs = pty.openpty()
    seen = ""

    def press(keys, wanted):
        nonlocal seen
        os.write(ours, keys.encode())
        while wanted not in seen:
            assert select.select([ours], [], [], 30)[0] and "Traceback" not in seen, seen
            seen += os.read(ours, 4096).decode(errors="replace")
        seen = seen.partition(wanted)[2]

    with subprocess.Popen(command, env=ENVIRONMENT | {"HISTFILE": "/dev/null"},
                          preexec_fn=lambda: os.login_tty(theirs)) as process:
        try:
            yield press
        finally:
            os.close(ours)
            os.close(theirs)
            process.kill()


def job(folder, habit):
    (folder / "job.py").write_text(textwrap.dedent(f"""
        import os, signal, time, Adafruit_CharLCD
        lcd = Adafruit_CharLCD.Adafruit_CharLCD()
        signal.signal(signal.SIGCONT, lambda *_: os.write(1, b"went on"))
        try:
            {habit}
            lcd.message("Hello")
            for _ in range(1000):
                time.sleep(0.05)
        except KeyboardInterrupt:
            time.sleep(0.2)
            print("ended once")"""))
    return [str(tool.for_host()), "run", *PREVIEW, sys.executable, str(folder / "job.py")]


@pytest.mark.deep(but_first=1)
@pytest.mark.parametrize("kind", JOBS)
def test_job_of_a_real_shell_has_a_live_picture_and_obeys_the_keys(tmp_path, kind):
    habit, steps = JOBS[kind]
    with on_terminal("bash", "--norc", "-i") as press:
        press(shlex.join(job(tmp_path, habit)) + "\n", "Hello")
        for keys, wanted in steps:
            press(keys, wanted)


@pytest.mark.deep
def test_ctrl_z_does_nothing_where_no_shell_could_go_on(tmp_path):
    """That is so under "ssh -t host lcdctl run"."""
    with on_terminal(*job(tmp_path, "")) as press:
        press("", "Hello")
        press("\x1a", "^Z")
        time.sleep(0.1)
        press("\x03", "ended once")
        press("", "\x1b[r\x1b8\x1b[J┌")


def test_variables_that_name_lcdctl_s_process_name_the_program_s():
    program = "sh -c 'echo $((LISTEN_PID - $$)) $WATCHDOG_PID'"
    assert build.run("sh", "-c", f"LISTEN_PID=$$ WATCHDOG_PID=1 exec {tool.for_host()} run "
                                 f"{program}") == "0 1\n"


def test_picture_that_cannot_be_printed_gives_a_failure():
    with open("/dev/full", "w") as full:
        outcome = run(*PREVIEW, *python(f"{HELLO}('lost')"), stdout=full)
    assert outcome.status == 125 and "No space left" in outcome.err


def test_launcher_s_python_programs_draw_on_one_preview(tmp_path):
    (tmp_path / "main.py").write_text(f"{HELLO}('Łódź')")
    (tmp_path / "more.py").write_text(
        "import Adafruit_CharLCD; lcd = Adafruit_CharLCD.Adafruit_CharLCDPlate()\n"
        "open('ready', 'w'); input(); lcd.message('\\nsecond'); lcd.set_color(1, 0, 0)")
    outcome = run(*PREVIEW, "sh", "-c", "{ until [ -e ready ]; do sleep 0.01; done; "
                  "python3 main.py; echo; } | python3 more.py", cwd=tmp_path)
    assert (outcome.status, outcome.err, shown(outcome.out)) == (0, "", "Łódź|second")
    assert "colour ff0000" in outcome.out


def test_virtual_environment_without_the_package_gets_it_and_keeps_its_sitecustomize(tmp_path):
    venv.create(tmp_path / "venv")
    (tmp_path / "sitecustomize.py").write_text("print('mine')")
    outcome = run(*PREVIEW, tmp_path / "venv/bin/python", "-c", f"{HELLO}('venv')",
                  env={"PYTHONPATH": str(tmp_path)})
    assert (outcome.err, outcome.out[:5], shown(outcome.out)) == ("", "mine\n", "venv|")


def test_picture_comes_when_the_last_process_has_ended():
    late = f'(sleep 0.3; python3 -c "{HELLO}(\'late\')") &'
    assert shown(run(*PREVIEW, "sh", "-c", late).out) == "late|"


def test_python_gets_an_error_when_lcdctl_is_killed():
    program = f"""
        import os, time
        server = os.getppid()
        print("ready", flush=True)
        while os.getppid() == server:
            time.sleep(0.01)
        {HELLO}("late")"""
    with start(*PREVIEW, *python(program)) as process:
        assert process.stdout.readline() == "ready\n"
        process.kill()
        assert "OSError: [Errno 5]" in process.stderr.read()


def test_no_packets_upset_the_server():
    """The sanitizers watch it. Most of these are near enough to requests to reach each module."""
    outcome = run("--preview", "20x4", *python(f"""
        import os, random, socket, struct
        rng = random.Random(780)
        def ask(connection, kind, number, messages=(), data=b""):
            header = struct.pack("IIQ", kind, number, rng.choice([0x27, 0x80, 2**40])) + b"".join(
                struct.pack("3H", *message) for message in messages)
            packet = header.ljust(272, b"\\0") + data
            ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
            with ours, theirs:
                socket.send_fds(connection, [packet[:rng.choice([9] + [None] * 30)]],
                                [theirs.fileno()] * rng.choice([1] * 30 + [3]))
                theirs.close()
                return ours.recv(9000)
        answers = set()
        for _ in range(40):
            with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as bus:
                bus.connect("\\0" + os.environ["LCDCTL_RUN"])
                if ask(bus, 0, 1) != bytes(4):
                    continue
                for _ in range(25):
                    messages = [(rng.choice([0x20, 0x27, 0x3e, 0x60, 0xffff]),
                                 rng.choice([0, 0, 1]), rng.choice([9000] + list(range(16)) * 4))
                                for _ in range(rng.randrange(5))]
                    answers.add(ask(bus, *rng.choice([(2, len(messages))] * 9 + [
                        (2, 43), (1, 0x703), (0, 1), (7, 0)]), messages, rng.randbytes(64))[:4])
                bus.send(rng.randbytes(rng.randint(1, 300)))
        print(len(answers))
        {HELLO}("still here")"""))
    assert (outcome.status, outcome.err) == (0, "")
    assert int(outcome.out.split()[0]) > 7 and shown(outcome.out).startswith("still here|")


def test_library_uses_no_function_that_glibc_2_38_has_renamed():
    """One that is built on Debian 13 has to load on Debian 12, beside a static lcdctl."""
    needed = build.run("nm", "--dynamic", "--undefined-only",
                       tool.for_host().with_suffix(".lib") / "liblcdctl-run.so")
    assert "socketpair" in needed and re.findall("strto|ato[il]|scanf", needed) == []


def copy_of_lcdctl(folder, with_library=True):
    folder.mkdir()
    if with_library:
        shutil.copytree(tool.for_host().with_suffix(".lib"), folder / "lcdctl.lib", symlinks=True)
    return shutil.copy(tool.for_host(), folder)


def test_library_is_loaded_from_a_folder_with_a_blank_in_its_name(tmp_path):
    outcome = run("cat", "/proc/self/maps", lcdctl=copy_of_lcdctl(tmp_path / "my things"))
    assert outcome.err == "" and "my things/lcdctl.lib/liblcdctl-run.so" in outcome.out


@pytest.mark.parametrize("name,with_library,words", [
    ("alone", False, "cannot find liblcdctl-run.so"), ("a:b", True, "has a colon")])
def test_library_that_cannot_be_loaded_is_named(tmp_path, name, with_library, words):
    outcome = run("echo", "ran", lcdctl=copy_of_lcdctl(tmp_path / name, with_library))
    assert (outcome.status, outcome.out) == (125, "") and words in outcome.err


@pytest.mark.parametrize("name,mode,words", [
    ("sudo", 0o755, 'put sudo first, and "lcdctl run" after it'),
    ("clock", 0o2755, "clock runs with rights of its own"), ("clock", 0o755, "")])
def test_program_that_will_drop_the_library_gets_a_warning(tmp_path, name, mode, words):
    os.chmod(shutil.copy("/bin/true", tmp_path / name), mode)
    outcome = run(name, env={"PATH": f"/nowhere:{tmp_path}"})
    assert outcome.status == 0 and words in outcome.err and bool(words) == bool(outcome.err)


def test_preview_overrules_a_display_in_the_environment():
    outcome = run(*PREVIEW, *python(f"{HELLO}('here')"), env={"LCDCTL_DISPLAY": "lcd9"})
    assert (outcome.err, shown(outcome.out)) == ("", "here|")
