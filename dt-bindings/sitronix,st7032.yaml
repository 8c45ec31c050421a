# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sitronix,st7032.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7032 character LCD on I2C

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  The controller of the AQM0802, the AQM1602 and other chip-on-glass modules.

allOf:
  - $ref: auxlcd,hd44780-common.yaml#

properties:
  compatible:
    const: sitronix,st7032

  reg:
    description: Usually 0x3e.
    maxItems: 1

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Higher is darker. The default is 32, or 9 at 5 V.
    maximum: 63

  sitronix,vdd-5v:
    type: boolean
    description: The module runs from 5 V and not 3.3 V, so its booster stays off.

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

        lcd@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-width-chars = <16>;
            display-height-chars = <2>;
            sitronix,contrast = <35>;
        };
    };
