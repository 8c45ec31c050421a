# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/si-en,sn3193.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Si-En SN3193 LED driver

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  Three dimmed current sinks, as behind Waveshare's one-colour character
  module. This is a subset of the kernel's issi,is31fl319x.yaml.

properties:
  compatible:
    const: si-en,sn3193

  reg:
    description: Usually 0x6b.
    maxItems: 1

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

patternProperties:
  "^led@[1-3]$":
    type: object
    description: One LED, with the properties of leds/common.yaml.
    additionalProperties: true

    properties:
      reg:
        minimum: 1
        maximum: 3

      led-max-microamp:
        description: The lowest of these holds for all outputs.
        minimum: 5000
        default: 42000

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

        led-controller@6b {
            compatible = "si-en,sn3193";
            reg = <0x6b>;
            #address-cells = <1>;
            #size-cells = <0>;

            led@1 {
                reg = <1>;
                color = <LED_COLOR_ID_WHITE>;
                function = LED_FUNCTION_BACKLIGHT;
            };
        };
    };
