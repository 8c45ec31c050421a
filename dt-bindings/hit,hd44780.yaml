# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/hit,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 character LCD on GPIO lines

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  Has every property of the kernel's own binding for hit,hd44780, and adds to
  them. The lines may belong to an expander.

properties:
  compatible:
    oneOf:
      - enum:
          - hit,hd44780
          - matrixorbital,mop-al204b
          - winstar,ws0010
      - items:
          - enum:
              - matrixorbital,mop-al204b
              - winstar,ws0010
          - const: hit,hd44780

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E
      - description: E of the lower two rows, on a module with two controllers

  rs-gpios:
    description: Register select.
    maxItems: 1

  rw-gpios:
    description: R/W, if it is not tied to ground. It stays low by default.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  auxlcd,read-busy-flag:
    type: boolean
    description:
      The panel may drive the data lines, because the host's pins stand its
      supply voltage or a level shifter is in between. Updates then wait for
      the busy flag and not for a fixed delay.

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios

dependencies:
  auxlcd,read-busy-flag: [rw-gpios]

allOf:
  - $ref: auxlcd,hd44780-common.yaml#
  - if:
      properties:
        compatible:
          not:
            contains:
              const: matrixorbital,mop-al204b
    then:
      required:
        - display-height-chars
        - display-width-chars

unevaluatedProperties: false

examples:
  - |
    lcd {
        compatible = "matrixorbital,mop-al204b";
        label = "status";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
    };
  - |
    lcd {
        compatible = "hit,hd44780";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>, <&gpio 16 0>;
        rs-gpios = <&gpio 20 0>;
        rw-gpios = <&gpio 12 0>;
        display-width-chars = <40>;
        display-height-chars = <4>;
        auxlcd,character-rom = "a02";
        auxlcd,read-busy-flag;
    };
