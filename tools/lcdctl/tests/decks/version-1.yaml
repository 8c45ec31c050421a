# A deck of version 1, with every word that the version has. This file is never edited.
version: 1
brightness: 60%
type-size: 10
sleep-after: 300
hold-ms: 500
pages:
  main:
    0: {label: Lights, icon: corner.pbm, page: lights}
    1:
      run: [echo, toggle]
      states:
        - {label: Play, colour: green}
        - {label: Pause, colour: red, flash: true, run: [echo, pause]}
    2: {label: "--", follow: [echo, "21.5°C"]}
    3: &loud {label: On, color: "#ff8000", invert: yes, type-size: 14}
    4:
      <<: *loud
      label: No
    5: 007
    6:
      next: false
      hold: {run: [echo, held], page: lights, next: true}
      release: {run: [echo, released]}
      states: [One, Two]
  lights:
    0: {label: Back, page: main}
