# A dish, by the regions of OET Bulletin 65. The beam is out of anyone's reach for 125 m.
product:
  name: Example earth station
  model: ES-120
rules: fcc-v06
category: fixed
separation: 125 m
radios:
  - name: Ku-band uplink
    gain: 43.2 dBi
    aperture: {diameter: 1.2 m, efficiency: 65 %, feed_diameter: 12 cm}
    modes:
      - name: Carrier
        frequencies: 14.25 GHz
        power: 87.10 W
        tolerance: 0 dB
report:
  justifications:
    separation: |
      The dish stands on a locked roof and points at least 20° above the horizon. No place that
      people can reach lies in its beam within 125 m. It is switched off for maintenance.
