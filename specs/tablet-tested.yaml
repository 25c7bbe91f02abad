# tablet.yaml after testing, with 6 GHz Wi-Fi added. Two faces have a SAR, and the rest are excluded.
product:
  name: Example tablet with 6 GHz Wi-Fi
  model: TB-11
  fcc_id: EXAMPLE-TB11
rules: fcc-v06
simultaneous: all
radios:
  - name: WLAN
    gain: 1.8 dBi
    positions:
      - {name: Back, separation: 5 mm, contact: yes}
      - {name: Top edge, separation: 5 mm, contact: yes}
      - {name: Left edge, separation: 32 mm, contact: yes}
      - {name: Right edge, separation: 185 mm, contact: yes}
      - {name: Bottom edge, separation: 150 mm, contact: yes}
    modes:
      - name: 802.11b
        frequencies: 2412-2462 MHz
        power: 14 ± 1 dBm
        sar: {Back: 1.12 W/kg, Top edge: 0.64 W/kg}
      # The band starts below 6 GHz, where SAR applies, and ends above, where power density does.
      - name: 802.11ax
        frequencies: 5955-7115 MHz
        power: 10 ± 1 dBm
        sar: {Back: 0.58 W/kg, Top edge: 0.41 W/kg}
        power_density:
          Back: 5.2 W/m2
          Top edge: 4.5 W/m2
          Left edge: 0.9 W/m2
          Right edge: 0.1 W/m2
          Bottom edge: 0.1 W/m2
  - name: Bluetooth
    gain: 0.5 dBi
    positions:
      - {name: Back, separation: 5 mm, contact: yes}
      - {name: Top edge, separation: 140 mm, contact: yes}
      - {name: Left edge, separation: 190 mm, contact: yes}
      - {name: Right edge, separation: 8 mm, contact: yes}
      - {name: Bottom edge, separation: 12 mm, contact: yes}
    modes:
      - {name: BR/EDR, frequencies: 2402-2480 MHz, power: 6 ± 1 dBm}
report:
  sar_source: SAR and power density test report EX-SAR-011
  justifications:
    separation: Each distance is from the antenna to that face, by the mechanical drawing.
