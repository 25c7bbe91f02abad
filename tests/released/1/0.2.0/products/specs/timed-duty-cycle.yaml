product: Example station with a timed duty cycle
rules: [fcc-2021, ised-6]
category: fixed
separation: 3 m
radios:
  - name: VHF
    gain: 6 dBi
    modes:
      - {name: SSB, frequencies: 144-148 MHz, power: 100 W, duty_cycle: 20 % x 5 min / 10 min}
      - {name: Beacon, frequencies: 144-148 MHz, power: 100 W, duty_cycle: 50 % x 55 s / 3600 s}
report:
  justifications:
    duty_cycle: A timer limits each transmission, and the mode's duty factor applies within it.
