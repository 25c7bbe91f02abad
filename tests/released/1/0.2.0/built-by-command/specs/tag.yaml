product: Example tag
rules: [fcc-v06, eu]
separation: 5 mm
radios:
  - name: BLE
    gain: 0 dBi
    modes:
      - {name: GFSK, frequencies: 2480 MHz, power: 3 ± 1 dBm}
