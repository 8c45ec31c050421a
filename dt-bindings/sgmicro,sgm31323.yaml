# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sgmicro,sgm31323.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SG Micro SGM31323 RGB LED driver

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  Three current sinks of 192 steps, as behind version 5 of Grove's RGB
  character module.

properties:
  compatible:
    const: sgmicro,sgm31323

  reg:
    description: Usually 0x30.
    maxItems: 1

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

patternProperties:
  "^led@[0-2]$":
    type: object
    description: One LED, with the properties of leds/common.yaml.
    additionalProperties: true

    properties:
      reg:
        maximum: 2

      led-max-microamp:
        minimum: 125
        default: 24000

    required:
      - reg

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/leds/common.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@30 {
            compatible = "sgmicro,sgm31323";
            reg = <0x30>;
            #address-cells = <1>;
            #size-cells = <0>;

            led@0 {
                reg = <0>;
                color = <LED_COLOR_ID_RED>;
                function = LED_FUNCTION_BACKLIGHT;
            };
        };
    };
