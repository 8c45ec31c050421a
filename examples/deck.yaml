# SPDX-License-Identifier: GPL-2.0
# A deck for eight keys or more. Its music needs mpd and mpc, and the rest an MQTT broker and
# mosquitto-clients. Run it with "lcdctl deck FILE", and edit it while it runs.
version: 1
brightness: 100%
sleep-after: 600
pages:
  main:
    0: {label: ♫ Music, colour: blue, page: music}
    1:
      states:
        - {label: 💡 Off, colour: grey, run: [mosquitto_pub, -t, hall/light, -m, on]}
        - {label: 💡 On, colour: yellow, run: [mosquitto_pub, -t, hall/light, -m, off]}
    2: {label: 🌡, colour: cyan, follow: [mosquitto_sub, -t, hall/temperature]}
    3:
      states:
        - {label: Off air}
        - {label: On air, colour: red, invert: true, flash: true}

  music:
    0: {label: Back, page: main}
    1:
      label: ⏯ Play
      colour: green
      run: [mpc, -q, toggle]
      hold: {run: [mpc, -q, stop]}
    2: {label: ⏭ Next, run: [mpc, -q, next]}
    4: {label: Vol -, type-size: 11, run: [mpc, -q, volume, "-5"]}
    5: {label: Vol +, type-size: 11, run: [mpc, -q, volume, "+5"]}
    # This key has a shell only because it asks for one.
    7: {follow: [sh, -c, 'while echo "$(mpc current)" && mpc idle player >/dev/null; do :; done; exit 1']}
