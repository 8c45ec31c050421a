# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/iee,lb524.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: IEE LB524 serial LCD

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  A 20x4 module at 9600 baud, as the child of a UART. Its transmit wire may be
  left unconnected.

allOf:
  - $ref: auxlcd,text-common.yaml#

properties:
  compatible:
    const: iee,lb524

  iee,character-set:
    $ref: /schemas/types.yaml#/definitions/string
    description: The set to start with. In bold the screen is 10x2.
    enum: [european, katakana, cyrillic, hebrew, greek, polish, bold]
    default: european

  iee,graph-mode:
    type: boolean
    description: Offer the glass as a 120x36 framebuffer too.

  iee,dtr-dsr:
    type: boolean
    description:
      The module's DTR is wired to the UART's DSR. No command is begun while
      that is off. A Raspberry Pi's UART has no DSR.

  iee,dtr-cts:
    type: boolean
    description: The same, with the module's DTR wired to the UART's CTS.

  ready-gpios:
    description:
      The same, with the module's DTR wired to a GPIO line. An RS-232 receiver
      makes it active low. Only one of these three properties may be given.
    maxItems: 1

  iee,command-delay-us:
    description: A pause after each command, for a module that cannot keep up.
    maximum: 10000
    default: 0

  iee,reset-delay-ms:
    description: A pause after a reset.
    maximum: 5000
    default: 100

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How the framebuffer is turned, in degrees.
    enum: [0, 90, 180, 270]

  invert-pixels:
    type: boolean
    description: Show the framebuffer with light and dark exchanged.

required:
  - compatible

dependencies:
  rotation: [ 'iee,graph-mode' ]
  invert-pixels: [ 'iee,graph-mode' ]

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "iee,lb524";
            label = "till";
            iee,graph-mode;
        };
    };
