# MIMO powers from the lab's workbook, which has a sheet for each band and a column for each chain.
# The two radios transmit at the same time, so each has its own sheets.
extends: _shared/lab.yaml
product:
  name: Example dual-band access point
  model: AP-220
  description: A ceiling-mounted access point with two transmit chains in each band.
  applicant: Example Networks Ltd.
  fcc_id: EXAMPLE-AP220
  ic_id: 00000-AP220
  hvin: AP-220
rules: [fcc-2021, ised-6]
separation: 20 cm
simultaneous: all
radios:
  - name: WLAN 2.4 GHz
    band: 2412-2462 MHz
    gain: [2.8 dBi, 3.1 dBi]
    mimo: correlated
    modes_from: {file: _shared/access-point-power.xlsx, sheet: 2.4 GHz}
  - name: WLAN 5 GHz
    band: [5180-5240 MHz, 5745-5825 MHz]
    gain: [4.2 dBi, 3.9 dBi]
    mimo: correlated
    modes_from: {file: _shared/access-point-power.xlsx, sheet: [U-NII-1, U-NII-3]}
report:
  number: NRL-26-0057
  date: 2026-12-07
  power_source: The applicant's tune-up procedure, with the powers measured in test report NRL-26-0056.
  justifications:
    separation: The access point is fixed to a ceiling, out of reach in normal use.
