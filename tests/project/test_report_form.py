# SPDX-License-Identifier: GPL-2.0-only
"""The form for reports asks for what the manual asks for."""

import re

import yaml

from rig import build, manual
from rig.lcdctl import tool

TEXT = (build.TOP / ".github/ISSUE_TEMPLATE/report.yml").read_text()


def test_the_form_names_the_manuals_commands_and_they_exist():
    named = re.findall(r"`(.*?)`", TEXT)
    assert named == "".join(manual.commands("troubleshooting", "Reporting a fault")).splitlines()
    for command in named:
        name = command.removeprefix("sudo lcdctl ")
        assert build.run(tool.for_host(), name, "--help").startswith(f"Usage: lcdctl {name}")


def test_the_form_needs_the_report_and_has_room_for_a_photograph():
    fields = {field.get("id"): field for field in yaml.safe_load(TEXT)["body"]}
    assert fields["test"]["validations"]["required"]
    # Only a text area takes a file, and only if it is not rendered as code.
    photograph = fields["photograph"]
    assert photograph["type"] == "textarea" and "render" not in photograph["attributes"]
