# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxlcd,polled-keys.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Polled buttons beside a panel

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  Up to 16 buttons on GPIO lines that have no interrupt. The properties mean
  what they do for gpio-keys-polled.

properties:
  compatible:
    const: auxlcd,polled-keys

  label:
    description: The name of the input device.

  auxlcd,panel:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The text panel that the buttons belong to. A press starts its backlight's
      time-out afresh.

  poll-interval:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Milliseconds from one look at the buttons to the next.
    minimum: 5
    maximum: 1000
    default: 20

  pinctrl-names:
    description:
      The state "default" sets the buttons' pull-ups. An expander forgets them when
      it loses its power, and its driver does not write an unchanged setting again.
      If there is a state "repair" that changes one of them, the driver goes to it
      and back before it believes a press.
    minItems: 1
    items:
      - const: default
      - const: repair

patternProperties:
  "^button-[a-z0-9-]+$":
    type: object
    additionalProperties: false

    properties:
      label:
        description: The name that lcdctl gives the button.

      gpios:
        maxItems: 1

      linux,code:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: The key's code.

    required:
      - gpios
      - linux,code

required:
  - compatible

additionalProperties: false

examples:
  - |
    buttons {
        compatible = "auxlcd,polled-keys";

        button-up {
            label = "up";
            gpios = <&expander 3 1>;
            linux,code = <103>;
        };
    };
