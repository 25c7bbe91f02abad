# One spec for three regimes. It passes in the US and the EU, but needs SAR in Canada.
product:
  name: Example earbud
  model: EB-7
  fcc_id: EXAMPLE-EB7
  ic_id: 00000-EB7
  hvin: EB-7A
rules: [fcc-v06, ised-6, eu]
separation: 5 mm
radios:
  - name: Bluetooth
    band: 2402-2480 MHz
    gain: 0.5 dBi
    modes:
      - name: BR/EDR
        frequencies: 2402, 2441, 2480 MHz
        power: 7 ± 1 dBm
      - name: LE
        frequencies: 2402, 2440, 2480 MHz
        power: 2 ± 1 dBm
