# Too strong for the exclusion. The exhibit is still built; the design summary says what would pass.
product:
  name: Example body camera
  model: BC-5
  fcc_id: EXAMPLE-BC5
rules: fcc-v06
separation: 5 mm
radios:
  - name: WLAN
    band: [2412-2462 MHz, 5180-5240 MHz]
    gain: 1.2 dBi
    modes:
      - name: 802.11g
        frequencies: 2412, 2437, 2462 MHz
        power: 8 ± 1 dBm
      - name: 802.11a
        frequencies: 5180, 5200, 5240 MHz
        power: 13 ± 1.5 dBm
