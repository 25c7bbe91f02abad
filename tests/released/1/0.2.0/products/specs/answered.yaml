product: Example wearable base station
rules: fcc-v06
separation: 20 cm
simultaneous: none
radios:
  - name: WLAN
    gain: 3 dBi
    modes_from: _shared/doubted-power.csv
  - name: Link
    gain: 3 dBi
    mimo: correlated
    band: [902-928 MHz, 2400-2480 MHz]
    modes:
      - {name: Data, frequencies: 902-928 MHz, power: 29 ± 1 dBm}
confirmed:
  table-doubtful-83e2ca: The average was gated on the bursts, so it needs no duty factor.
  table-disagrees-1a55c0: The lab added the duty factor to a gated average.
  table-note-6a4f71: The 9 dBi antenna is not sold with this product.
  text-disagrees-89e14f: It is the mains-powered base of a wearable, and is never worn.
  mimo-unused-6ee9e3: 3 dBi is the directional gain of both chains.
  band-unused-1c7443: It only receives in that band.
