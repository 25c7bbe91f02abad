product: Example pager with a body SAR
rules: eu
separation: 5 mm
radios:
  - name: WLAN
    gain: 1 dBi
    modes:
      - {name: 802.11b, frequencies: 2412-2472 MHz, power: 16 ± 1 dBm, sar_10g: 0.8 W/kg}
      - {name: 802.11a, frequencies: 5180-5240 MHz, power: 15 ± 1 dBm, sar: 1.1 W/kg}
