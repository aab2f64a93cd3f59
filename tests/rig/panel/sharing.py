# SPDX-License-Identifier: GPL-2.0-only
"""The sequences that give an open /dev/lcd a purpose."""

IDLE = "\x1b]780;idle\a"
END_NOTICES = "\x1b]780;notice;end\a"


def field(row: int, column: int, width: int) -> str:
    return f"\x1b]780;field;{row};{column};{width}\a"


def notice(ms: int) -> str:
    return f"\x1b]780;notice;{ms}\a"
