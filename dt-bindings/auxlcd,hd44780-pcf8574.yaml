# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxlcd,hd44780-pcf8574.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 character LCD on a PCF8574 I2C backpack

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  Pins are the PCF8574's P0 to P7, and default to the usual backpack's. R/W and
  the backlight count as not wired if another signal is given their usual pin.

allOf:
  - $ref: auxlcd,hd44780-common.yaml#

properties:
  compatible:
    enum:
      - auxlcd,hd44780-pcf8574
      - auxlcd,ws0010-pcf8574

  reg:
    description: Usually 0x27, or 0x3f for a PCF8574A.
    maxItems: 1

  auxlcd,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: DB4 to DB7; 4, 5, 6 and 7 by default.
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  auxlcd,enable-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: E, 2 by default, and the second controller's E if there is one.
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  auxlcd,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Register select.
    maximum: 7
    default: 0

  auxlcd,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: R/W. The panel is never read.
    maximum: 7
    default: 1

  auxlcd,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Switches the backlight.
    maximum: 7
    default: 3

  auxlcd,backlight-active-low:
    type: boolean
    description: The backlight is on while its pin is low.

required:
  - compatible
  - reg
  - display-height-chars
  - display-width-chars

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@27 {
            compatible = "auxlcd,hd44780-pcf8574";
            reg = <0x27>;
            display-width-chars = <16>;
            display-height-chars = <2>;
        };
    };
