# A transmitter with no antenna port, evaluated from its measured field strength.
product:
  name: Example key fob
  model: KF-1
  fcc_id: EXAMPLE-KF1
rules: fcc-v06
separation: 5 mm
radios:
  - name: Remote control
    gain: -12 dBi
    modes:
      - name: ASK
        frequencies: 433.92 MHz
        field_strength: 80.2 dBuV/m @ 3 m
        tolerance: 2 dB
