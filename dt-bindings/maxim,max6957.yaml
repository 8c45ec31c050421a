# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/maxim,max6957.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Maxim MAX6957 LED driver

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  Constant-current sinks on ports 4 to 31, grouped into multicolour LEDs. The
  resistor on ISET is taken to be 39 kOhm, which gives the full scale of 24 mA,
  in steps of 1.5 mA.

properties:
  compatible:
    const: maxim,max6957

  reg:
    maxItems: 1

  spi-max-frequency: true

  maxim,28-pin:
    description: The chip is in its 28-pin package, which has only ports 12 to 31.
    type: boolean

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

patternProperties:
  "^multi-led@[0-9a-f]+$":
    description: One LED. It takes the common LED properties.
    type: object
    additionalProperties: true

    properties:
      reg:
        description: Only tells the nodes apart; by custom, the LED's first port.
        maxItems: 1

      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-9a-f]+$":
        description: One of up to four colours.
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The port.
            items:
              - minimum: 4
                maximum: 31

          color:
            $ref: /schemas/types.yaml#/definitions/uint32

          led-max-microamp:
            description: The current at full brightness, rounded down to a step.
            minimum: 1500
            default: 15000

        required:
          - reg
          - color

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/leds/common.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@0 {
            compatible = "maxim,max6957";
            reg = <0>;
            spi-max-frequency = <1000000>;
            #address-cells = <1>;
            #size-cells = <0>;

            multi-led@4 {
                reg = <4>;
                color = <LED_COLOR_ID_MULTI>;
                function = LED_FUNCTION_BACKLIGHT;
                #address-cells = <1>;
                #size-cells = <0>;

                led@4 {
                    reg = <4>;
                    color = <LED_COLOR_ID_RED>;
                    led-max-microamp = <12000>;
                };

                led@5 {
                    reg = <5>;
                    color = <LED_COLOR_ID_GREEN>;
                };
            };
        };
    };
