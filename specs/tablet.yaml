# Each face has its own distance to each antenna. The grid shows where SAR must be measured.
product:
  name: Example tablet
  model: TB-10
  fcc_id: EXAMPLE-TB10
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
      - {name: 802.11b, frequencies: 2412-2462 MHz, power: 14 ± 1 dBm}
      - {name: 802.11a, frequencies: 5180-5240 MHz, power: 12 ± 1 dBm}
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
  justifications:
    separation: Each distance is from the antenna to that face, by the mechanical drawing.
