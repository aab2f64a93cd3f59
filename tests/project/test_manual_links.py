# SPDX-License-Identifier: GPL-2.0-only
"""Whatever the README and the manual point to is there: files, sections, commands and options."""

import functools
import re

import pytest

from rig import build, manual
from rig.lcdctl import tool


def links(name):
    """Each as a file and a section, either of which may be empty"""
    pattern = r"\]\((.*?)\)" if name == manual.README else r"\s<([^<>\s]+)>`_"
    return [target.partition("#")[::2] for target in re.findall(pattern, manual.page(name))
            if "://" not in target]


def anchors(name):
    """As docutils makes them from the titles"""
    return {re.sub(r"[^a-z0-9]+", "-", title.lower()).strip("-") for title in manual.sections(name)}


@pytest.mark.parametrize("name", manual.PAGES)
def test_links_lead_somewhere(name):
    for file, section in links(name):
        target = manual.path(name).parent / file if file else manual.path(name)
        assert target.exists(), file
        assert not section or section in anchors(target.stem), f"{file}#{section}"


def test_the_readme_has_every_page_in_its_table():
    table = manual.sections(manual.README)["Manual"]
    assert {manual.README, *re.findall(r"Documentation/([\w-]+)\.rst", table)} == set(manual.PAGES)


@functools.cache
def help_for(command):
    return build.run(tool.for_host(), command, "--help")


@pytest.mark.parametrize("name", manual.PAGES)
def test_commands_that_the_text_names_exist(name):
    """Those inside a sentence. test_manual.py runs the ones that stand in blocks."""
    for command, rest in re.findall(r"`(?:sudo\s+)?lcdctl\s+([a-z]+)([^`]*)`", manual.page(name)):
        options = set(re.findall(r"--[a-z]+", help_for(command)))
        assert set(re.findall(r"--[a-z]+", rest)) <= options, command + rest
