# A module whose exhibit says how much gain a host's antenna may have in each band.
product:
  name: Example cellular module
  model: CM-4
  fcc_id: EXAMPLE-CM4
rules: fcc-v06
separation: 20 cm
simultaneous: all
radios:
  - name: Cellular
    gain: highest
    modes:
      - {name: GSM850, frequencies: GSM850, power: 32 ± 1 dBm, duty_cycle: 1/4}
      - {name: LTE band 2, frequencies: LTE B2, power: 23 ± 1 dBm}
      - {name: LTE band 12, frequencies: LTE B12, power: 23 ± 1 dBm}
      - {name: LTE band 13, frequencies: LTE B13, power: 23 ± 1 dBm}
      - {name: LTE band 66, frequencies: LTE B66, power: 23 ± 1 dBm}
  - name: Wi-Fi
    band: 2412-2462 MHz
    antennas:
      - {name: Chip, type: Ceramic chip, gain: 1.5 dBi}
      - {name: Dipole, type: Sleeve dipole, gain: 5 dBi, cable_loss: 0.5 dB}
    modes:
      - {name: 802.11n, power: 20 ± 1.5 dBm}
report:
  justifications:
    duty_cycle: GSM transmits in at most two of its eight time slots.
