# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxlcd,hd44780-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of an HD44780 module, whatever its wiring

maintainers:
  - The auxlcd project <auxlcd@example.org>

allOf:
  - $ref: auxlcd,text-common.yaml#

properties:
  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of characters.
    minimum: 1
    maximum: 4

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Characters in a row. More than 40 need a single row; more than 20 on
      three or four rows need two enable lines.
    minimum: 1
    maximum: 64

  internal-buffer-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      With three or four rows on one controller, the address at which the third
      begins; the default is the width. With one row, the column from which the
      row continues in the controller's second line; a 16x1 without this
      property is driven so that both kinds work.
    minimum: 1
    maximum: 64

  auxlcd,character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The controller's font. The default is a00, the Japanese one, but st7032 on
      that controller. A WS0010 is switched to the one of its four that is named.
    enum:
      - a00
      - a02
      - cyrillic
      - st7066-0b
      - ks0073
      - upd16314
      - ws0010-western
      - st7032

  auxlcd,delay-us:
    description:
      Time allowed for a character or an ordinary instruction. The default is 40
      for an ST7032.
    minimum: 37
    maximum: 1000
    default: 70

  auxlcd,clear-delay-us:
    description:
      Time allowed for clear and home. The default is 7000 for a WS0010, and
      2000 for an ST7032.
    minimum: 1520
    maximum: 50000
    default: 3000

additionalProperties: true
