# A wireless charger with Bluetooth, evaluated by its measured fields. The readings are made up.
product:
  name: Example charging pad
  model: CP-15
  fcc_id: EXAMPLE-CP15
  ic_id: 00000-CP15
  hvin: CP-15
rules: [fcc-v06, ised-6]
separation: 20 cm
simultaneous: all
radios:
  - name: Charger
    band: 112-148 kHz
    charger: {coil_power: 15 W, contact: yes}
    modes:
      - name: Full load
        fields:
          - {place: Top, distance: 20 cm, e: 2.1 V/m, h: 0.35 uT}
          - {place: Front, distance: 15 cm, e: 1.4 V/m, h: 0.22 uT}
          - {place: Side, distance: 15 cm, e: 0.9 V/m, h: 0.19 uT}
      - name: Standby
        fields:
          - {place: Top, distance: 20 cm, e: 0.8 V/m, h: 0.12 uT}
          - {place: Front, distance: 15 cm, e: 0.6 V/m, h: 0.09 uT}
          - {place: Side, distance: 15 cm, e: 0.5 V/m, h: 0.07 uT}
  - name: Bluetooth
    band: 2402-2480 MHz
    gain: 1.2 dBi
    modes:
      - {name: LE, power: 4 ± 1 dBm}
report:
  probe: Isotropic E and H probe EX-200 (fictional), serial 0001, calibrated 2026-05-12.
