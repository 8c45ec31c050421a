# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxlcd,aip31068.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AiP31068 character LCD on I2C

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  The controller of Grove's and Waveshare's 16x2 modules. Their colour
  backlights are separate chips on the same bus.

allOf:
  - $ref: auxlcd,hd44780-common.yaml#

properties:
  compatible:
    const: auxlcd,aip31068

  reg:
    description: Usually 0x3e.
    maxItems: 1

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
            compatible = "auxlcd,aip31068";
            reg = <0x3e>;
            display-width-chars = <16>;
            display-height-chars = <2>;
            #trigger-source-cells = <0>;
        };
    };
