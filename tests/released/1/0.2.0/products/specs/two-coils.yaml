product: Example charger with two coils
rules: [fcc-v06, ised-6]
separation: 20 cm
simultaneous: all
radios:
  - name: Left coil
    band: 112-148 kHz
    charger: {coil_power: 15 W, contact: yes}
    modes:
      - name: Full load
        fields:
          - {place: Top, distance: 20 cm, e: 2.1 V/m, h: 0.6 A/m}
          - {place: Side, distance: 15 cm, e: 1.4 V/m, h: 0.5 A/m}
  - name: Right coil
    band: 112-148 kHz
    charger: {coil_power: 10 W, contact: yes}
    modes:
      - name: Full load
        fields:
          - {place: Top, distance: 20 cm, e: 1.8 V/m, h: 0.5 A/m}
          - {place: Side, distance: 15 cm, e: 1.1 V/m, h: 0.4 A/m}
report:
  probe: Isotropic E and H probe EX-200 (fictional), serial 0001, calibrated 2026-05-12.
