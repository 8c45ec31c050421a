# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxlcd,text-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of every auxlcd text panel

maintainers:
  - The auxlcd project <auxlcd@example.org>

properties:
  label:
    description: A name for the panel, from which udev makes a stable link.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight, if no pin of the panel's own wiring switches it.

  post-init-providers:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description:
      The backlight, or the controller of its line, once more. The kernel then
      lets the panel probe without it.
    items:
      maxItems: 1

  "#trigger-source-cells":
    const: 0
    description:
      The panel has a colour backlight. Each of its LEDs has a color, the
      default trigger auxlcd-backlight, and the panel in its trigger-sources.

  auxlcd,backlight-timeout-ms:
    description:
      The backlight goes out after this long without a change on the glass, and
      returns with the next change. 0 is never.
    default: 0
    maximum: 86400000

  auxlcd,clear-at-power-off:
    type: boolean
    description:
      Clear the glass and switch the backlight off when the machine halts or
      powers off.

  auxlcd,repair-interval-ms:
    description:
      How often the whole panel is rewritten, to undo noise and power dips.
      0 is never; any other value must be at least 250.
    default: 3000
    maximum: 3600000

additionalProperties: true
