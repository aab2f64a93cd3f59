# SPDX-License-Identifier: GPL-2.0-only
name: Report on a display
description: Tell us of a fault, or that all is well.
body:
  - type: markdown
    attributes:
      value: >
        This driver has not been tried on a real display, so a report helps a great deal, even one
        that says that all is well.

  - type: textarea
    id: story
    attributes:
      label: What did you do, and what did you see?
    validations:
      required: true

  - type: textarea
    id: test
    attributes:
      label: The report of the test
      description: >
        Run `sudo lcdctl test`. It shows some patterns, asks whether each looks right, and ends with
        a report, even if it finds no display. The report has no host name, network address or
        serial number, so you can paste it as it is. If the install has failed, paste what that
        printed.
      render: text
    validations:
      required: true

  - type: textarea
    id: doctor
    attributes:
      label: What the doctor printed
      description: >
        Run `sudo lcdctl doctor`, and paste all that it prints. Read it first, since it may quote a
        saved line with the serial number of a USB adapter.
      render: text

  - type: input
    id: parts
    attributes:
      label: Part numbers
      description: Give those that are printed on the display and on its backpack.

  - type: textarea
    id: photograph
    attributes:
      label: A photograph
      description: Drag one into this box. It helps most if it shows the glass and the wires.
