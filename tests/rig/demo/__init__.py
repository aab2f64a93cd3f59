# SPDX-License-Identifier: GPL-2.0-only
""""make demo", and the pictures in the manual."""
