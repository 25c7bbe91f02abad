product: Example wearable base station
rules: fcc-v06
separation: 20 cm
simultaneous: none
radios:
  - name: WLAN
    gain: 3 dBi
    modes_from: _shared/doubted-power.csv
  - name: Link
    gain: 3 dBi
    mimo: correlated
    band: [902-928 MHz, 2400-2480 MHz]
    modes:
      - {name: Data, frequencies: 902-928 MHz, power: 29 ± 1 dBm}
