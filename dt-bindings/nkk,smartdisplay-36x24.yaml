# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/nkk,smartdisplay-36x24.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NKK LCD 36x24 SmartDisplay

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  A chain of 1 to 48 modules that the host scans row by row. SCP and Din come
  from GPIO lines, or from an SPI controller if the node is a child of one. The
  modules have no chip select, so they need that bus to themselves. No line but
  the one for VLC may be on a controller that sleeps.

properties:
  compatible:
    const: nkk,smartdisplay-36x24

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 6000000

  scp-gpios:
    maxItems: 1

  din-gpios:
    maxItems: 1

  lp-gpios:
    maxItems: 1

  flm-gpios:
    maxItems: 1

  vlc-supply:
    description: The LCD drive voltage. It is on only while rows are scanned.

  vlc-enable-gpios:
    description: Switches VLC. Unlike a regulator, it works in a kernel panic too.
    maxItems: 1

  leds:
    description: The backlight of each module, in the order of the chain.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 48
    items:
      maxItems: 1

  post-init-providers:
    description:
      The same list as in leds. Without it, the kernel does not start the panel
      until each of those LEDs has a driver.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 48
    items:
      maxItems: 1

  nkk,modules:
    description: Modules in the chain. The first is at the top left.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 48
    default: 1

  nkk,columns:
    description: Width of the grid that the modules fill row by row; all, by default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 48

  nkk,scan-rows:
    description: Pixel rows to use on each module, from the top.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    maximum: 24
    default: 24

  nkk,row-period-us:
    description: Time from one latch pulse to the next.
    minimum: 700
    maximum: 1150
    default: 900

  nkk,greyscale:
    description: Show four shades, by cycling through three frames.
    type: boolean

  nkk,sample-rising-edge:
    description: On SPI, hold Din across the rising edge of SCP, not the falling one.
    type: boolean

  label:
    description: Names the panel in sysfs and under /dev.

  rotation:
    description: Degrees by which the picture is turned anticlockwise on the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  invert-pixels:
    description: Show white as dark and black as light.
    type: boolean

required:
  - compatible
  - lp-gpios
  - flm-gpios

oneOf:
  - required:
      - reg
  - required:
      - scp-gpios
      - din-gpios

additionalProperties: false

examples:
  - |
    display {
        compatible = "nkk,smartdisplay-36x24";
        scp-gpios = <&gpio 17 0>;
        din-gpios = <&gpio 27 0>;
        lp-gpios = <&gpio 22 0>;
        flm-gpios = <&gpio 23 0>;
        vlc-enable-gpios = <&gpio 24 0>;
    };
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "nkk,smartdisplay-36x24";
            reg = <0>;
            spi-max-frequency = <4000000>;
            lp-gpios = <&gpio 22 0>;
            flm-gpios = <&gpio 23 0>;
            vlc-supply = <&vlc>;
            nkk,modules = <4>;
            nkk,columns = <2>;
            leds = <&led0>, <&led1>, <&led2>, <&led3>;
            post-init-providers = <&led0>, <&led1>, <&led2>, <&led3>;
        };
    };
