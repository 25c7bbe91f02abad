# One file for each product. Copy this one, and type `rfreport build` to get build/NAME.pdf.
# Every quantity needs its unit.
product:
  name: Example sensor tag
  model: ST-1
  # fcc_id: ...
  # applicant: ...

rules: fcc-v06                  # or fcc-2021, ised-6, eu, uk, au; or a list, like [fcc-v06, ised-6, eu]
separation: 5 mm                # minimum distance between antenna and body; 20 cm for a mobile product
# body: extremity               # for a product that is worn on the wrist or held in the hand

radios:
  - name: BLE
    band: 2402-2480 MHz
    gain: 1.5 dBi
    modes:                      # or a table from Excel, as modes_from: powers.xlsx
      - name: 1 Mbit/s
        frequencies: 2402, 2440, 2480 MHz
        power: 3 ± 1 dBm        # conducted, with tune-up tolerance; or eirp, erp, field_strength

# With several radios, say which transmit together, or write "none".
# simultaneous: [[BLE, WLAN]]

# These add a cover, contents and a summary.
# lab:
#   name: Your laboratory
# report:
#   number: R-0001
#   date: 2026-03-04
