product: Example gateway for Australia
rules: au
simultaneous: all
radios:
  - name: LoRa
    gain: 3 dBi
    separation: 20 cm
    modes:
      - {name: LoRa, frequencies: 915-928 MHz, power: 26 ± 1 dBm}
  - name: BLE
    gain: 0 dBi
    separation: 5 mm
    modes:
      - {name: LE, frequencies: 2402-2480 MHz, power: 4 ± 1 dBm}
