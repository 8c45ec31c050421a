# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxlcd,led-group.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: A colour backlight made of single LEDs

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  One multicolour LED whose colours are LEDs of other drivers. Each of those
  needs a color property.

properties:
  compatible:
    const: auxlcd,led-group

  leds:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 4
    items:
      maxItems: 1

  label: true

  color:
    $ref: /schemas/types.yaml#/definitions/uint32

  default-state:
    $ref: /schemas/types.yaml#/definitions/string
    enum: ["on", "off"]
    default: "off"

required:
  - compatible
  - leds

additionalProperties: false

examples:
  - |
    backlight {
        compatible = "auxlcd,led-group";
        label = "key:multicolor:backlight";
        leds = <&red>, <&green>, <&blue>;
    };
