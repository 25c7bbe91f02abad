product: Example handheld with a reported SAR
rules: [fcc-v06, ised-6]
radios:
  - name: WLAN
    gain: 1.5 dBi
    positions:
      - {name: Back, separation: 5 mm}
      - {name: Top edge, separation: 10 mm}
      - {name: Bottom edge, separation: 120 mm}
    modes:
      - {name: 802.11b, frequencies: 2412-2462 MHz, power: 16 ± 1 dBm, sar: 0.9 W/kg}
