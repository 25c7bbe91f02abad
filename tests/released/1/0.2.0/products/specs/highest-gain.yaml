product: Example module with the highest gain
rules: [fcc-2021, ised-6]
separation: 20 cm
simultaneous: all
radios:
  - name: Cellular
    gain: highest
    modes:
      - {name: LTE band 4, frequencies: LTE B4, power: 23 ± 1 dBm}
      - {name: LTE band 13, frequencies: LTE B13, power: 23 ± 1 dBm}
  - name: BLE
    gain: 2 dBi
    modes:
      - {name: LE, frequencies: 2402-2480 MHz, power: 8 ± 1 dBm}
