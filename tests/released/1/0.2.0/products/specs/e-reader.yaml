# A portable product under the SAR test exclusion. Its figures are those of a filed exhibit.
product:
  name: E-reader
rules: fcc-v06
separation: 5 mm
radios:
  - name: WLAN
    band: [2412-2462 MHz, 2422-2452 MHz]
    gain: -0.68 dBi
    peak_power: 12.76 dBm
    modes:
      - name: 802.11b
        frequencies: 2412, 2437, 2462 MHz
        power: 8.5 ± 1 dBm
      - name: 802.11g
        frequencies: 2412, 2437, 2462 MHz
        power: 8.5 ± 1 dBm
      - name: 802.11n (HT20)
        frequencies: 2412, 2437, 2462 MHz
        power: 7 ± 1 dBm
      - name: 802.11n (HT40)
        frequencies: 2422, 2437, 2452 MHz
        power: 5 ± 1 dBm
  - name: BT
    band: 2402-2480 MHz
    not_evaluated: No output power was declared for this radio.
