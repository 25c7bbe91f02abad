# A module that is used at 20 cm or more, evaluated by its power density.
product:
  name: Example LoRa module
  model: LM-915
  fcc_id: EXAMPLE-LM915
  module: yes
rules: fcc-v06
separation: 20 cm
radios:
  - name: LoRa
    band: 902-928 MHz
    gain: 5.8 dBi
    cable_loss: 0.5 dB
    modes:
      - name: 125 kHz
        frequencies: 902.3, 908.7, 914.9 MHz
        power: 21 ± 1 dBm
      - name: 500 kHz
        frequencies: 903-927.5 MHz
        power: 19 ± 1 dBm
