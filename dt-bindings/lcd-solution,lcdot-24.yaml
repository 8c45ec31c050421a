# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcd-solution,lcdot-24.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LCD-Solution LCDOT-24

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  Up to ten 36x24 displays on one clock, which must never pause while they have
  power. A PWM makes the clock and GPIO lines carry the data; or both come from
  an SPI controller if the node is a child of one, and alone on that bus.

properties:
  compatible:
    const: lcd-solution,lcdot-24

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 50000
    maximum: 4000000

  pwms:
    description:
      The clock. Its period is from 250 to 20000 ns; 4000 is usual. One that
      the GPIO lines cannot follow is lengthened.
    maxItems: 1

  clock-sense-gpios:
    description: An input that is wired to the clock. It must not sleep.
    maxItems: 1

  data-gpios:
    description: One line a display, or one line into a decoder. They must not sleep.
    minItems: 1
    maxItems: 10

  select-gpios:
    description: The address lines of a decoder for the data, lowest bit first.
    minItems: 1
    maxItems: 4

  vcc-supply:
    description: The displays' supply. It is on only while the clock runs.

  vcc-enable-gpios:
    description: Switches VCC. Unlike a regulator, it works in a kernel panic too.
    maxItems: 1

  lcd-solution,displays:
    description: Displays behind the decoder; by default, as many as it can address.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 10

  lcd-solution,columns:
    description: Width of the grid that the displays fill row by row; all, by default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 10

  lcd-solution,contrast:
    description:
      0 is the highest frequency value that the data sheet allows for the clock,
      and 100 the lowest.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 100
    default: 60

  lcd-solution,sample-rising-edge:
    description: On SPI, hold the data across the clock's rising edge, not the falling one.
    type: boolean

  label:
    description: Names the panel in sysfs and under /dev.

  rotation:
    description: Degrees by which the picture is turned anticlockwise on the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  invert-pixels:
    description: Show white as dark and black as light.
    type: boolean

required:
  - compatible

oneOf:
  - required:
      - reg
  - required:
      - pwms
      - clock-sense-gpios
      - data-gpios

additionalProperties: false

examples:
  - |
    display {
        compatible = "lcd-solution,lcdot-24";
        pwms = <&pwm 0 4000 0>;
        clock-sense-gpios = <&gpio 16 0>;
        data-gpios = <&gpio 5 0>;
        vcc-enable-gpios = <&gpio 25 0>;
    };
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "lcd-solution,lcdot-24";
            reg = <0>;
            spi-max-frequency = <250000>;
            select-gpios = <&gpio 5 0>, <&gpio 6 0>;
            lcd-solution,displays = <3>;
            vcc-supply = <&vcc>;
        };
    };
