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

  auxlcd,repair-interval-ms:
    description:
      How often the whole panel is rewritten, to undo noise and power dips.
      0 is never; any other value must be at least 250.
    default: 3000
    maximum: 3600000

additionalProperties: true
