product: Example beacon
rules: fcc-v06
separation: 5 mm
radios:
  - name: BLE
    gain: 0 dBi
    modes:
      - {name: GFSK, frequencies: 2480 MHz, power: 3 ± 1 dBm}
