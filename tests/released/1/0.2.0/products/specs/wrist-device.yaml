# Worn on the wrist, under the 2021 exemptions, with two radios that transmit together.
product:
  name: Example fitness band
  model: FB-2
  fcc_id: EXAMPLE-FB2
rules: fcc-2021
separation: 5 mm
body: extremity
simultaneous: [[BLE, Sensor link]]
radios:
  - name: BLE
    band: 2402-2480 MHz
    gain: -2.5 dBi
    modes:
      - name: 1 Mbit/s
        frequencies: 2402, 2440, 2480 MHz
        power: 4 ± 1.5 dBm
      - name: Advertising
        frequencies: 2402, 2426, 2480 MHz
        power: -2 ± 1.5 dBm
  - name: Sensor link
    gain: -4 dBi
    modes:
      - name: GFSK
        frequencies: 902.5-927.5 MHz
        power: 5 ± 1 dBm
