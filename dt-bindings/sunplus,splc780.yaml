# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sunplus,splc780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sunplus SPLC780 character LCD controller

maintainers:
  - The splc780 project <splc780@example.invalid>

description: |
  A character LCD with one or two HD44780-compatible controllers. It is
  connected in one of three ways:

  - The controller's pins are wired to GPIO lines.
  - They are wired to a backpack, which is an I2C expander that serves nothing
    but the display.
  - The controller has an I2C interface of its own.

  The aliases lcd0, lcd1 and so on give the displays their numbers.

# Nodes that say only hit,hd44780 belong to that binding.
select:
  properties:
    compatible:
      contains:
        enum:
          - i-core,aip31068
          - sitronix,st7032
          - sunplus,splc780
          - sunplus,splc780-mcp23008
          - sunplus,splc780-pcf8574
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - description: On GPIO lines, which may be the SoC's or an expander's
        minItems: 1
        items:
          - const: sunplus,splc780
          - const: hit,hd44780
      - description: On a backpack. The PCF8574A counts as a PCF8574.
        enum:
          - sunplus,splc780-mcp23008
          - sunplus,splc780-pcf8574
      - description: A controller that speaks I2C
        enum:
          - i-core,aip31068
          - sitronix,st7032

  reg:
    maxItems: 1

  data-gpios:
    description:
      The data lines, lowest bit first. Four lines are DB4 to DB7, and eight are
      DB0 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E of the only controller, or of the upper two rows
      - description: E of the controller for the lower rows

  rs-gpios:
    description: The line to RS, which selects between instructions and data.
    maxItems: 1

  rw-gpios:
    description: The line to R/W. Leave it out if that pin is tied to ground.
    maxItems: 1

  backlight-gpios:
    description: The line that switches the backlight.
    maxItems: 1

  sunplus,rgb-gpios:
    description:
      The lines of a backlight with three colours, in place of backlight-gpios.
      Each is on if its byte of the colour is 0x80 or more. Of a colour that has
      no such byte, the highest count as that.
    items:
      - description: Red
      - description: Green
      - description: Blue

  sunplus,light-chip:
    description: |
      The second chip of an I2C module, which runs its backlight. A backpack's
      own port for the light then stays on.

                      Usual address  Colours
        pca9633       0x62           yes
        pca9633-mono  0x60           no
        sgm31323      0x30           yes
        sn3193        0x6b           no
        dfr0464       0x2d           yes
    $ref: /schemas/types.yaml#/definitions/string
    enum: [pca9633, pca9633-mono, sgm31323, sn3193, dfr0464]

  sunplus,light-address:
    description: The address of that chip, if it is not the usual one.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0x08
    maximum: 0x77

  backlight:
    description: A backlight device, such as a pwm-backlight for dimming.
    $ref: /schemas/types.yaml#/definitions/phandle

  pwms:
    description:
      A PWM that sets the contrast, by driving the pin V0 through a low-pass
      filter. The specifier must give a period. At full contrast the output is
      low all the time.
    maxItems: 1

  vdd-supply:
    description: Power for the controller's logic.

  label:
    description: A name by which programs can tell displays apart.

  sunplus,device-number:
    description:
      The N of /dev/lcdN, for a node that cannot have an alias, such as a
      software node. Aliases come first. If this node has one, this property is
      ignored, and it cannot take a number that another display's alias names.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63

  display-width-chars:
    description:
      The number of columns. It must be even for a display with one row whose
      controller is in two-line mode.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  display-height-chars:
    description: The number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      On a display with one controller and more than two rows, row 3 continues
      the controller's first line, and row 4 its second. This is the position in
      those lines at which they start. It may be from the display's width, which
      is the default, to 40 minus the width. Other displays ignore it.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  sunplus,controller-lines:
    description:
      Whether the controller keeps its text in one line or in two. The default
      is 1 for a display with one row, and 2 for more. A 16x1 whose right half is
      the second line needs 2. A 4x2 whose second row continues the first needs 1.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2]

  sunplus,font-5x10:
    description: Start in the tall font, which only one-line mode has.
    type: boolean

  sunplus,character-rom:
    description:
      The character set in the controller's ROM. Give ascii for one that is not
      listed. Without this property, text cannot be translated from Unicode, and
      every byte is taken as a ROM code.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, cyrillic, european, st7032, ascii]

  sunplus,controller:
    description:
      A controller that has to be started differently. ws0010 stands for the
      WS0010 and RS0010 of Winstar's OLEDs.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [ws0010]

  sunplus,read-back:
    description:
      The display may be read, because the data lines can take the voltage that
      it drives them with. Without this property, R/W stays low.
    type: boolean

  sunplus,exec-time-us:
    description:
      How long to wait after an instruction, if the busy flag is not read. The
      default is the controller's worst case, which is 100 for an SPLC780.
    minimum: 1
    maximum: 10000

  sunplus,clear-time-us:
    description:
      How long to wait after Clear Display and Return Home, if the busy flag is
      not read. The default is the worst case, which is 4100 for an SPLC780.
    minimum: 1
    maximum: 100000

  sunplus,refresh-ms:
    description:
      How often the controller is set up and written again, to undo what noise
      or a dip in the supply has done. Give 0, which means never, for a display
      that flickers when that is done.
    minimum: 0
    maximum: 3600000
    default: 5000

  sunplus,rs-pin:
    description: |
      The expander's port for RS. This and the next four properties are the
      backpack's pin map. A map must have RS, E and the data pins, and may not
      name a port twice. Ports that it leaves out are driven low. A node with no
      map gets the usual one for its expander:

                    RS  R/W     E  DB4 to DB7  backlight
        PCF8574     0   1       2  4 5 6 7     3
        MCP23008    1   ground  2  3 4 5 6     7
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  sunplus,rw-pin:
    description: The port for R/W. Leave it out if that pin is tied to ground.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  sunplus,enable-pins:
    description: The ports for E, in the same order as enable-gpios.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  sunplus,data-pins:
    description: The ports for DB4 to DB7.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  sunplus,backlight-pin:
    description:
      The port that switches the backlight, if one does. If the node also has a
      backlight property, this port stays on, and that device does the switching.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  sunplus,backlight-active-low:
    description: A low level on the backpack's port lights the backlight.
    type: boolean

  sitronix,supply-microvolt:
    description: The ST7032's supply, which decides whether its booster runs.
    enum: [3300000, 5000000]
    default: 3300000

  sitronix,glyph-slots:
    description:
      How many custom characters the ST7032 has room for. The maker of the
      module fixes that with the chip's option pins.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 6, 8]
    default: 6

required:
  - compatible
  - display-width-chars
  - display-height-chars

dependencies:
  sunplus,rs-pin: ["sunplus,enable-pins"]
  sunplus,enable-pins: ["sunplus,data-pins"]
  sunplus,data-pins: ["sunplus,rs-pin"]
  sunplus,rw-pin: ["sunplus,rs-pin"]
  sunplus,backlight-pin: ["sunplus,rs-pin"]
  sunplus,light-address: ["sunplus,light-chip"]

allOf:
  # On GPIO lines
  - if:
      properties:
        compatible:
          contains:
            const: sunplus,splc780
    then:
      properties:
        reg: false
        sunplus,light-chip: false
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
      dependencies:
        sunplus,read-back: [rw-gpios]
    else:
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
      required:
        - reg

  # On a backpack
  - if:
      properties:
        compatible:
          contains:
            enum:
              - sunplus,splc780-mcp23008
              - sunplus,splc780-pcf8574
    then:
      properties:
        backlight-gpios: false
        sunplus,rgb-gpios: false
    else:
      properties:
        sunplus,rs-pin: false
        sunplus,backlight-active-low: false

  # Only the PCF8574's default map has R/W.
  - if:
      required:
        - reg
      anyOf:
        - required:
            - sunplus,rs-pin
        - properties:
            compatible:
              contains:
                const: sunplus,splc780-mcp23008
    then:
      dependencies:
        sunplus,read-back: ["sunplus,rw-pin"]

  # A controller that speaks I2C is named by its compatible, and must not be read.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - i-core,aip31068
              - sitronix,st7032
    then:
      properties:
        sunplus,controller: false
        sunplus,read-back: false

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7032
    then:
      properties:
        pwms: false
        sunplus,font-5x10: false
        display-height-chars:
          maximum: 2
    else:
      properties:
        sitronix,supply-microvolt: false
        sitronix,glyph-slots: false

  # A display has one light at most.
  - if:
      required:
        - backlight
    then:
      properties:
        backlight-gpios: false
        sunplus,light-chip: false
        sunplus,rgb-gpios: false

  - if:
      required:
        - backlight-gpios
    then:
      properties:
        sunplus,light-chip: false
        sunplus,rgb-gpios: false

  - if:
      required:
        - sunplus,rgb-gpios
    then:
      properties:
        sunplus,light-chip: false

  - if:
      properties:
        display-height-chars:
          minimum: 2
    then:
      properties:
        display-width-chars:
          maximum: 40

  - if:
      properties:
        display-height-chars:
          minimum: 3
    then:
      properties:
        sunplus,controller-lines:
          const: 2
    else:
      properties:
        enable-gpios:
          maxItems: 1
        sunplus,enable-pins:
          items:
            - maximum: 7

  # One controller has 80 cells.
  - if:
      properties:
        display-height-chars:
          minimum: 3
        display-width-chars:
          minimum: 21
    then:
      properties:
        enable-gpios:
          minItems: 2
        sunplus,enable-pins:
          items:
            - maximum: 7
            - maximum: 7
      dependencies:
        reg: ["sunplus,enable-pins"]

  - if:
      required:
        - sunplus,font-5x10
    then:
      properties:
        sunplus,controller-lines:
          const: 1
      anyOf:
        - required:
            - sunplus,controller-lines
        - properties:
            display-height-chars:
              const: 1

additionalProperties: false

examples:
  - |
    /* A 40x4 with contrast control and a backlight that is lit by a low level */
    display {
        compatible = "sunplus,splc780";
        label = "front";
        data-gpios = <&gpio 6 0>, <&gpio 5 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>, <&gpio 16 0>;
        rs-gpios = <&gpio 20 0>;
        backlight-gpios = <&gpio 12 1>;
        pwms = <&pwm 1 50000 0>;
        display-width-chars = <40>;
        display-height-chars = <4>;
        sunplus,character-rom = "a00";
    };

  - |
    /* A 3.3 V 16x1, wired as 8+8, on an 8-bit bus that is safe to read */
    display {
        compatible = "sunplus,splc780", "hit,hd44780";
        data-gpios = <&gpio 0 0>, <&gpio 1 0>, <&gpio 2 0>, <&gpio 3 0>,
                     <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>;
        enable-gpios = <&gpio 8 0>;
        rs-gpios = <&gpio 9 0>;
        rw-gpios = <&gpio 10 0>;
        backlight = <&dimmer>;
        vdd-supply = <&lcd_3v3>;
        display-width-chars = <16>;
        display-height-chars = <1>;
        sunplus,controller-lines = <2>;
        sunplus,read-back;
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        /* A 20x4 on a backpack with mjkdz's pin map */
        display@20 {
            compatible = "sunplus,splc780-pcf8574";
            reg = <0x20>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            sunplus,rs-pin = <6>;
            sunplus,rw-pin = <5>;
            sunplus,enable-pins = <4>;
            sunplus,data-pins = <0 1 2 3>;
            sunplus,backlight-pin = <7>;
            sunplus,backlight-active-low;
        };

        /* An AQM0802 */
        display@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-width-chars = <8>;
            display-height-chars = <2>;
            sunplus,character-rom = "st7032";
        };
    };

  - |
    /* A Grove module, whose light is run by a second chip */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3e {
            compatible = "i-core,aip31068";
            reg = <0x3e>;
            sunplus,light-chip = "pca9633";
            display-width-chars = <16>;
            display-height-chars = <2>;
            sunplus,character-rom = "a00";
        };
    };

  - |
    /*
     * A 16x2 with a knob and its button. These are for the kernel's own drivers.
     * lcdctl reads every input device whose name starts with "lcd-".
     */
    display {
        compatible = "sunplus,splc780";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        display-width-chars = <16>;
        display-height-chars = <2>;
    };

    /* The flags 0x11 are GPIO_ACTIVE_LOW and GPIO_PULL_UP. */
    lcd-knob {
        compatible = "rotary-encoder";
        gpios = <&gpio 17 0x11>, <&gpio 27 0x11>;
        linux,axis = <0>; /* REL_X */
        rotary-encoder,relative-axis;
    };

    lcd-keys {
        compatible = "gpio-keys";
        label = "lcd-keys";

        key-ok {
            gpios = <&gpio 22 0x11>;
            linux,code = <0x160>; /* KEY_OK */
            debounce-interval = <20>;
        };
    };
