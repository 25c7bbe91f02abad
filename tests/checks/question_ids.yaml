# Every way in which release 0.2.0 makes a question's id, each with a product that draws it.
# `id` is what that release gave, and users' specs hold such ids: never change one.
# `hashed` is the text that the id was made from. tests/question_cases.py reads this file.
#
# Most products are close to their limit, so that the doubt could turn the pass into a fail.
# At 2412 MHz and 20 cm, the limit is an EIRP of 37.0 dBm.

# ---- Units and includes

MW may be megawatts:
  id: unit-doubtful-602d9f
  hashed: |-
    1 MW
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 m
    radios:
      - name: Radar
        gain: 34 dBi
        modes:
          - {name: Pulse, frequencies: 3 GHz, power: 1 MW}

a point may mark thousands:
  id: unit-doubtful-9467d1
  hashed: |-
    1.000 mW
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: BLE
        gain: 2,5 dBi
        modes:
          - {name: LE, frequencies: 2480 MHz, power: 1.000 mW}

a duty cycle may be in seconds:
  id: unit-doubtful-f69dfa
  hashed: |-
    Is the duty cycle "900/86400" in seconds or minutes? If so, write the units, since a long period cannot be averaged as a whole.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        duty_cycle: 900/86400
        modes:
          - {name: LoRa, frequencies: 915 MHz, power: 20 dBm}

an include replaces a radio:
  id: radios-replaced-c6e15a
  hashed: |-
    "WLAN"
  spec: |
    extends: [_first.yaml, _second.yaml]
    product: Sample
    rules: fcc-v06
    separation: 20 cm
  files:
    _first.yaml: |
      radios:
        - name: WLAN
          gain: 3 dBi
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 33 dBm}
    _second.yaml: |
      radios:
        - name: Link
          gain: 3 dBi
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 33 dBm}

an include replaces two radios:
  id: radios-replaced-e1906c
  hashed: |-
    "WLAN" "Mesh"
  spec: |
    extends: [_first.yaml, _second.yaml]
    product: Sample
    rules: fcc-v06
    separation: 20 cm
  files:
    _first.yaml: |
      radios:
        - name: WLAN
          gain: 3 dBi
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 33 dBm}
        - name: Mesh
          gain: 3 dBi
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 33 dBm}
    _second.yaml: |
      radios:
        - name: Link
          gain: 3 dBi
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 33 dBm}

# ---- Settings that no mode uses

correlated chains with one gain:
  id: mimo-unused-738ebd
  hashed: |-
    WLAN has correlated chains, but a single gain: 3 dBi. Is that the directional gain? If it is one antenna's, list it once for each chain.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        mimo: correlated
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

the product's correlated chains with the highest gain:
  id: mimo-unused-87cd04
  hashed: |-
    The product has correlated chains, but a single gain: the highest. Is that the directional gain? If it is one antenna's, list it once for each chain.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    mimo: correlated
    radios:
      - name: WLAN
        gain: highest
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

correlated chains with several single gains:
  id: mimo-unused-a86293
  hashed: |-
    WLAN has correlated chains, but a single gain: 1.25 dBi and 3 dBi. Is that the directional gain? If it is one antenna's, list it once for each chain.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        mimo: correlated
        antennas:
          - {name: Chip, gain: 1.25 dBi}
          - {name: Dipole, gain: 3 dBi}
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

a radio's gain is above its antennas':
  id: setting-unused-7c4ba0
  hashed: |-
    "gain: 6 dBi" is given, but the worst that WLAN is evaluated with is 3 dBi. Can it occur? If so, give it an antenna or a position.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 6 dBi
        antennas:
          - {name: Dipole, gain: 3 dBi}
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

a radio's separation is below its positions':
  id: setting-unused-377c3f
  hashed: |-
    "separation: 5 mm" is given, but the worst that BLE is evaluated with is 10 mm. Can it occur? If so, give it an antenna or a position.
  spec: |
    product: Sample
    rules: fcc-v06
    radios:
      - name: BLE
        separation: 5 mm
        gain: 0 dBi
        positions:
          - {name: Back, separation: 10 mm}
        modes:
          - {name: LE, frequencies: 2480 MHz, power: 15 mW}

the product's separation is below every position's:
  id: setting-unused-b9579c
  hashed: |-
    "separation: 5 mm" is given, but the worst that the product is evaluated with is 10 mm. Can it occur? If so, give it an antenna or a position.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: BLE
        gain: 0 dBi
        positions:
          - {name: Back, separation: 10 mm}
        modes:
          - {name: LE, frequencies: 2480 MHz, power: 15 mW}

head and body, but every position is a limb:
  id: setting-unused-6502c4
  hashed: |-
    "body: head-body" is given, but the worst that BLE is evaluated with is extremity. Can it occur? If so, give it an antenna or a position.
  spec: |
    product: Sample
    rules: fcc-v06
    radios:
      - name: BLE
        body: head-body
        gain: 0 dBi
        positions:
          - {name: Back, separation: 5 mm, body: extremity}
        modes:
          - {name: LE, frequencies: 2480 MHz, power: 15 mW}

an implant, but no position is one:
  id: setting-unused-27e80d
  hashed: |-
    "body: implant" is given, but the worst that BLE is evaluated with is head-body. Can it occur? If so, give it an antenna or a position.
  spec: |
    product: Sample
    rules: fcc-v06
    radios:
      - name: BLE
        body: implant
        gain: 0 dBi
        positions:
          - {name: Back, separation: 5 mm, body: head-body}
        modes:
          - {name: LE, frequencies: 2480 MHz, power: 9 dBm}

a peak power is far above every mode:
  id: setting-unused-4d77b7
  hashed: |-
    BLE has a peak power of 25 dBm, but no mode above 9 dBm. Is a mode missing, or a power mistyped?
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: BLE
        gain: 0 dBi
        peak_power: 25 dBm
        modes:
          - {name: LE, frequencies: 2480 MHz, power: 9 dBm}

a SAR is over the limit:
  id: sar-unused-391d93
  hashed: |-
    BLE, LE passes by calculation, but its SAR of 2.1 W/kg is over the limit. Which is right?|((((2480.0, 2480.0),), '9 dBm', [0.0], 5.0, 1.0), (2.1, None, 0.0, 'head-body', None), ('power', '7.94328', None, None))
  spec: |
    product: Sample
    rules: eu
    separation: 5 mm
    radios:
      - name: BLE
        gain: 0 dBi
        modes:
          - {name: LE, frequencies: 2480 MHz, power: 9 dBm, sar: 2.1 W/kg}

a SAR over 10 g is over the limit:
  id: sar-unused-4f695f
  hashed: |-
    BLE, LE passes by calculation, but its SAR of 2.1 W/kg is over the limit. Which is right?|((((2480.0, 2480.0),), '9 dBm', [0.0], 5.0, 1.0), (None, 2.1, 0.0, 'head-body', None), ('power', '7.94328', None, None))
  spec: |
    product: Sample
    rules: eu
    separation: 5 mm
    radios:
      - name: BLE
        gain: 0 dBi
        modes:
          - {name: LE, frequencies: 2480 MHz, power: 9 dBm, sar_10g: 2.1 W/kg}

# ---- Antennas

a listed antenna has more gain than the radio:
  id: antenna-gain-higher-dcab82
  hashed: |-
    Patch is listed at 9 dBi, but WLAN is evaluated with 3 dBi or less. Can it transmit on that antenna? If so, list it under the radio's "antennas".
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}
    report:
      antennas:
        - {name: Patch, gain: 9 dBi}

a listed antenna has more gain than every radio:
  id: antenna-gain-higher-3874d8
  hashed: |-
    Patch is listed at 9 dBi, but every radio is evaluated with 3 dBi or less. Can it transmit on that antenna? If so, list it under the radio's "antennas".
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    simultaneous: none
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}
      - name: Link
        gain: 3 dBi
        modes:
          - {name: Data, frequencies: 2440 MHz, power: 33 dBm}
    report:
      antennas:
        - {name: Patch, gain: 9 dBi}

antennas share one radiated power:
  id: antenna-shared-121c05
  hashed: |-
    WLAN|((((2412.0, 2412.0),), '36 dBm', [0.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('eirp', '3981.07', None, None))|((((2412.0, 2412.0),), '36 dBm', [9.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('eirp', '3981.07', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        antennas:
          - {name: Chip, gain: 0 dBi}
          - {name: Panel, gain: 9 dBi}
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, eirp: 36 dBm}

antennas share one SAR:
  id: antenna-shared-b78980
  hashed: |-
    WLAN|((((2412.0, 2412.0),), '17 dBm', [0.0], 5.0, 1.0), (1.2, None, 0.0, 'head-body', None), ('power', '50.1187', None, None))|((((2412.0, 2412.0),), '17 dBm', [9.0], 5.0, 1.0), (1.2, None, 0.0, 'head-body', None), ('power', '50.1187', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        antennas:
          - {name: Chip, gain: 0 dBi}
          - {name: Panel, gain: 9 dBi}
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 17 dBm, sar: 1.2 W/kg}

an EIRP with no gain:
  id: gain-unknown-d4de9a
  hashed: |-
    What is the antenna gain of BLE? Its EIRP stands in for the conducted power, which with a small antenna could be high enough to fail.|((((2480.0, 2480.0),), '7 dBm', [], 5.0, 1.0), (None, None, 0.0, 'head-body', None), ('eirp', '5.01187', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: BLE
        modes:
          - {name: LE, frequencies: 2480 MHz, eirp: 7 dBm}

an ERP with no gain:
  id: gain-unknown-147621
  hashed: |-
    What is the antenna gain of BLE? Its EIRP stands in for the conducted power, which with a small antenna could be high enough to fail.|((((2480.0, 2480.0),), '5 dBm', [], 5.0, 1.0), (None, None, 0.0, 'head-body', None), ('erp', '3.16228', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: BLE
        modes:
          - {name: LE, frequencies: 2480 MHz, erp: 5 dBm}

a field strength with no gain:
  id: gain-unknown-592d01
  hashed: |-
    What is the antenna gain of BLE? Its EIRP stands in for the conducted power, which with a small antenna could be high enough to fail.|((((2480.0, 2480.0),), '102 dBµV/m at 3 m', [], 5.0, 1.0), (None, None, 0.0, 'head-body', None), ('field_strength', '4.75468', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: BLE
        modes:
          - {name: LE, frequencies: 2480 MHz, field_strength: 102 dBuV/m @ 3 m}

a dish's gain does not fit its diameter:
  id: aperture-doubtful-aed0bd
  hashed: |-
    Uplink, Carrier: the gain and the diameter imply an efficiency of 0.65 %. Is one of them mistyped?|((((14250.0, 14250.0),), '110 W', [43.2], 125000.0, 1.0), (None, None, 0.0, 'head-body', Aperture(diameter_mm=12000.0, efficiency=None)), ('power', '110000', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    category: fixed
    separation: 125 m
    radios:
      - name: Uplink
        gain: 43.2 dBi
        aperture: 12 m
        modes:
          - {name: Carrier, frequencies: 14250 MHz, power: 110 W}

a dish's gain does not fit its efficiency:
  id: aperture-doubtful-ba97f1
  hashed: |-
    Uplink, Carrier: the gain and the diameter imply an efficiency of 65 %, not the 55 % given. Is one of them mistyped?|((((14250.0, 14250.0),), '4.8 W', [43.2], 10000.0, 1.0), (None, None, 0.0, 'head-body', Aperture(diameter_mm=1200.0, efficiency=0.55)), ('power', '4800', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    category: fixed
    separation: 10 m
    radios:
      - name: Uplink
        gain: 43.2 dBi
        aperture: {diameter: 1.2 m, efficiency: 55 %}
        modes:
          - {name: Carrier, frequencies: 14250 MHz, power: 4.8 W}

a table's SAR for one position stands for another:
  id: table-doubtful-55bdf9
  hashed: |-
    Link|SAR by position|((((2437.0, 2437.0),), '100 mW', [0.0], 5.0, 1.0), (1.1, None, 0.0, 'head-body', None), ('power', '100', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    radios:
      - name: Link
        gain: 0 dBi
        positions: [{name: Back, separation: 5 mm}, {name: Top, separation: 5 mm}]
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Position,Frequency (MHz),Power (mW),Reported SAR (W/kg)
      Data,Rear,2437,100,1.1

two positions differ in nothing:
  id: position-doubtful-db97fe
  hashed: |-
    Link|Desk|Lap|((((2437.0, 2437.0),), '100 mW', [0.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '100', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Link
        gain: 0 dBi
        positions: [{name: Desk}, {name: Lap}]
        modes:
          - {name: Data, frequencies: 2437 MHz, power: 100 mW}

a variant's gain is overridden by its base:
  id: setting-unused-3637d4
  hashed: |-
    the product|gain|12 dBi|((((2437.0, 2437.0),), '500 mW', [3.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '500', None, None))
  spec: |
    extends: _base.yaml
    gain: 12 dBi
  files:
    _base.yaml: |
      product: Sample
      rules: fcc-v06
      separation: 20 cm
      radios:
        - name: Link
          gain: 3 dBi
          modes:
            - {name: Data, frequencies: 2437 MHz, power: 500 mW}

the figures were imported:
  id: imported-0c20ce
  hashed: |-
    imported|((((2437.0, 2437.0),), '100 mW', [0.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '100', None, None))
  spec: |
    product: Sample
    imported_from: report.pdf
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: Data, frequencies: 2437 MHz, power: 100 mW}

# ---- Frequencies

a frequency is outside the band:
  id: frequency-outside-band-dcc138
  hashed: |-
    Link|Data|['1824']|[(824.0, 849.0)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Link
        gain: 3 dBi
        band: 824-849 MHz
        modes:
          - {name: Data, frequencies: 1824 MHz, power: 33 dBm}

several frequencies are outside the bands:
  id: frequency-outside-band-2de51d
  hashed: |-
    Link|Data|['1824', '1830–1849']|[(824.0, 849.0), (902.0, 928.0)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Link
        gain: 3 dBi
        band: [902-928 MHz, 824-849 MHz]
        modes:
          - {name: Data, frequencies: [1824 MHz, 1830-1849 MHz], power: 33 dBm}

a band has no mode:
  id: band-unused-8d8e3d
  hashed: |-
    WLAN has the band 5180–5825 MHz, but no mode in it. Does it transmit there? If so, add that mode.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        band: [2450 MHz, 5180-5825 MHz]
        modes:
          - {name: Data, frequencies: 2450 MHz, power: 9 dBm}

the band's end would fail:
  id: band-edge-worse-a2b15c
  hashed: |-
    WLAN, Data passes on its listed channels, but the same power would not at the band's end, 5825 MHz. Can it transmit there? If so, list that channel with its power.|((((5180.0, 5180.0),), '13 mW', [0.0], 10.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '13', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 10 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        band: 5180-5825 MHz
        modes:
          - {name: Data, frequencies: 5180 MHz, power: 13 mW}

a frequency does not fit the technology:
  id: frequency-doubtful-8dda6f
  hashed: |-
    Link: 802.11a 802.11a lies at 4900–5925 MHz, not at 2412–2462 MHz [((2412.0, 2462.0),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: 802.11a, frequencies: 2412-2462 MHz, power: 9 dBm}

a frequency does not fit the radio's name:
  id: frequency-doubtful-9cf337
  hashed: |-
    Bluetooth: GFSK Bluetooth lies at 2400–2500 MHz, not at 248 MHz [((248.0, 248.0),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Bluetooth
        gain: 0 dBi
        modes:
          - {name: GFSK, frequencies: 248 MHz, power: 9 dBm}

a frequency does not fit a cellular band:
  id: frequency-doubtful-b8d1cd
  hashed: |-
    Link: LTE B2 Band 2 lies at 1850–1910 MHz, not at 836 MHz [((836.0, 836.0),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: LTE B2, frequencies: 836 MHz, power: 9 dBm}

a frequency does not fit a named band:
  id: frequency-doubtful-1fd90e
  hashed: |-
    Link: U-NII-3 U-NII-3 lies at 5725–5850 MHz, not at 2412 MHz [((2412.0, 2412.0),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: U-NII-3, frequencies: 2412 MHz, power: 9 dBm}

a frequency does not fit a figure in the name:
  id: frequency-doubtful-cb94fa
  hashed: |-
    Link: 5.8 GHz 5.8 GHz lies at 5725–5850 MHz, not at 2412 MHz [((2412.0, 2412.0),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: 5.8 GHz, frequencies: 2412 MHz, power: 9 dBm}

a frequency does not fit a channel in the name:
  id: frequency-doubtful-85417f
  hashed: |-
    Link: 802.11b CH 11 channel 11 is 2462 MHz, not 2412 MHz [((2412.0, 2412.0),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: 802.11b CH 11, frequencies: 2412 MHz, power: 9 dBm}

a frequency may be a channel number:
  id: frequency-doubtful-cb75bb
  hashed: |-
    Link: 802.11b 802.11b lies at 2400–2500 MHz, not at 11 MHz (channel 11 is 2462 MHz) [((11.0, 11.0),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: 802.11b, frequencies: 11 MHz, power: 9 dBm}

a frequency may be in GHz:
  id: frequency-doubtful-e3c1a1
  hashed: |-
    Link: 802.11b 802.11b lies at 2400–2500 MHz, not at 2.412 MHz (2.412 GHz would fit) [((2.412, 2.412),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: 802.11b, frequencies: 2.412 MHz, power: 9 dBm}

the name gives the figure in another unit:
  id: frequency-doubtful-465292
  hashed: |-
    Link: FSK 433.92 MHz the name says 433.92 MHz, not 0.43392 MHz [((0.43392, 0.43392),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: FSK 433.92 MHz, frequencies: 433.92 kHz, power: 9 dBm}

a frequency fits neither of two technologies:
  id: frequency-doubtful-ae5bdf
  hashed: |-
    Link: BLE and Zigbee Bluetooth LE and Zigbee lie at 779–787, 863–876, 902–928 and 2400–2500 MHz, not at 248 MHz [((248.0, 248.0),)]
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: BLE and Zigbee, frequencies: 248 MHz, power: 9 dBm}

a round frequency may name a band:
  id: frequency-doubtful-8b1e94
  hashed: |-
    WLAN: 6 GHz
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        modes:
          - {name: 802.11ax, frequencies: 6 GHz, power: 7.7 dBm}

# ---- Whether the method is meant for the product

the band of medical implants:
  id: maybe-implant-c56b87
  hashed: |-
    Link transmits in 401–406 MHz, the band of medical implants. Is it implanted? Say so with "body: implant", or else give the part of the body.|((((403.5, 403.5),), '5 mW', [0.0], 5.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '5', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: Data, frequencies: 403.5 MHz, power: 5 mW}

an EU body SAR beyond 5 mm:
  id: sar-distance-b0fc8a
  hashed: |-
    WWAN|((((1750.0, 1750.0),), '23 dBm', [0.0], 15.0, 1.0), (None, 1.8, 0.0, 'head-body', None), ('power', '199.526', None, None))
  spec: |
    product: Sample
    rules: eu
    separation: 15 mm
    radios:
      - name: WWAN
        gain: 0 dBi
        modes:
          - {name: LTE B3, frequencies: 1750 MHz, power: 23 dBm, sar_10g: 1.8 W/kg}

a short, strong burst in Australia:
  id: brief-exposure-1e163b
  hashed: |-
    Link, Burst|1 s|((((5800.0, 5800.0),), '10 W', [20.0], 200.0, 0.002777777777777778), (None, None, 0.0, 'head-body', None), ('power', '10000', None, None))
  spec: |
    product: Sample
    rules: au
    separation: 20 cm
    radios:
      - name: Link
        gain: 20 dBi
        modes:
          - {name: Burst, frequencies: 5800 MHz, power: 10 W, duty_cycle: 1 s / 6 min}

every optional figure of a mode goes into the id:
  id: maybe-implant-3bfa24
  hashed: |-
    Link transmits in 401–406 MHz, the band of medical implants. Is it implanted? Say so with "body: implant", or else give the part of the body.|((((402.0, 402.0), (403.0, 405.0)), '9±1 dBm', [2.15, 3.15], 5.0, 0.5), (None, None, 0.5, 'head-body', None), ('power', '10', 'uncorrelated', None))|((((403.5, 403.5),), '5 mW + 10 %', [2.15, 3.15], 5.0, 0.5), (None, None, 0.5, 'head-body', None), ('power', '6', 'uncorrelated', None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: [0, 1 dBd]
        mimo: uncorrelated
        cable_loss: 0.5 dB
        tolerance: 10 %
        modes:
          - {name: Data, frequencies: [402 MHz, 403-405 MHz], power: 9 ± 1 dBm, duty_cycle: 50 %}
          - {name: Wake, frequencies: 403.5 MHz, power: 5 mW, measured_power: 6 mW, duty_cycle: 1 s / 2 s}

watts below 1 MHz may be a charger:
  id: maybe-charger-34ddd5
  hashed: |-
    Is Coil a wireless charger? It looks like one. If so, give the radio "charger", and each mode its measured "fields".|((((0.112, 0.205),), '1.5 W', [0.0], 150.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1500', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 15 cm
    radios:
      - name: Coil
        gain: 0 dBi
        modes:
          - {name: Data, frequencies: 112-205 kHz, power: 1.5 W}

measured fields of what is called a charger:
  id: maybe-charger-af5571
  hashed: |-
    Is Charger a wireless charger? It looks like one. If so, give the radio "charger", and each mode its measured "fields".|((((0.128, 0.128),), 'measured fields', [], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('fields', '0', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Charger
        modes:
          - {name: Full load, frequencies: 128 kHz, fields: [{place: Top, distance: 20 cm, e: 2 V/m, h: 0.3 A/m}]}

occupational limits in an unlicensed band:
  id: maybe-unlicensed-df51e4
  hashed: |-
    Is Link a U-NII or unlicensed PCS device? Those always take the general limits, which it does not meet. If it is, write "exposure: general".|((((5745.0, 5825.0),), '30 dBm', [13.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1000', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    exposure: occupational
    radios:
      - name: Link
        gain: 13 dBi
        modes:
          - {name: Data, frequencies: 5745-5825 MHz, power: 30 dBm}

occupational limits in an unlicensed band, with ground reflection:
  id: maybe-unlicensed-c8c836
  hashed: |-
    Is Link a U-NII or unlicensed PCS device? Those always take the general limits, which it does not meet. If it is, write "exposure: general".|((((5745.0, 5825.0),), '27 dBm', [10.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '501.187', None, 'ground'))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    exposure: occupational
    reflection: ground
    radios:
      - name: Link
        gain: 10 dBi
        modes:
          - {name: Data, frequencies: 5745-5825 MHz, power: 27 dBm}

exempt, but over the limit on power density:
  id: exempt-over-limit-3486d1
  hashed: |-
    Link, Data passes at 199 mm by an exemption or a SAR, yet exceeds the limit on power density at 20 cm. Is that method meant for it?|((((2437.0, 2437.0),), '1 W', [15.0], 199.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1000', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 199 mm
    radios:
      - name: Link
        gain: 15 dBi
        modes:
          - {name: Data, frequencies: 2437 MHz, power: 1 W}

# ---- Words that tell of another use

a name gives more time slots:
  id: text-disagrees-232287
  hashed: |-
    The spec says "4 Tx slots", and that could make it fail. Should the duty cycle of Cellular, GPRS 4 Tx slots be 4/8?|((((849.0, 849.0),), '39 dBm', [0.0], 200.0, 0.125), (None, None, 0.0, 'head-body', None), ('power', '7943.28', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Cellular
        gain: 0 dBi
        duty_cycle: 1/8
        modes:
          - {name: GPRS 4 Tx slots, frequencies: 849 MHz, power: 39 dBm}

a name says beamforming:
  id: text-disagrees-513fb0
  hashed: |-
    The spec says "beamform", and that could make it fail. Does the gain of WLAN, 4x4 beamforming include it? If not, give it "mimo: correlated" chains.|((((5500.0, 5500.0),), '33 dBm', [3.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1995.26', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 4x4 beamforming, frequencies: 5500 MHz, power: 33 dBm}

the product is called wearable:
  id: text-disagrees-d824c4
  hashed: |-
    The spec says "wearable", and that could make it fail. Can the product come closer than 20 cm to the body? If so, give that separation.|((((2412.0, 2412.0),), '33 dBm', [3.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1995.26', None, None))
  spec: |
    product: Sample wearable
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

a limb's position names the head:
  id: text-disagrees-95c9c3
  hashed: |-
    The spec says "At the mouth", and that could make it fail. Is only a limb exposed there? If not, give that position "body: head-body".|((((2450.0, 2450.0),), '25 mW', [], 10.0, 1.0), (None, None, 0.0, 'extremity', None), ('power', '25', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    body: extremity
    radios:
      - name: Link
        positions:
          - {name: At the mouth, separation: 10 mm}
        modes:
          - {name: Data, frequencies: 2450 MHz, power: 25 mW}

occupational limits for a consumer product:
  id: text-disagrees-24695c
  hashed: |-
    The spec says "Consumer", and that could make it fail. Is it only for trained users? If not, write "exposure: general".|((((2450.0, 2450.0),), '6 W', [0.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '6000', None, None))
  spec: |
    product: Consumer radio
    rules: fcc-v06
    separation: 20 cm
    exposure: occupational
    radios:
      - name: Link
        gain: 0 dBi
        modes:
          - {name: Data, frequencies: 2450 MHz, power: 6 W}

# ---- Figures in the text that the exhibit prints

a mode's name gives a higher power:
  id: text-disagrees-8a5030
  hashed: |-
    High power 38 dBm|the highest power evaluated is 33.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: High power 38 dBm, frequencies: 2412 MHz, power: 33 dBm}

the description gives a higher power:
  id: text-disagrees-46f599
  hashed: |-
    It transmits 38 dBm.|the highest power evaluated is 33.00 dBm
  spec: |
    product:
      name: Sample
      description: It transmits 38 dBm.
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

the description gives a higher EIRP:
  id: text-disagrees-1b6eef
  hashed: |-
    It has 39 dBm EIRP.|the highest EIRP evaluated is 36.00 dBm
  spec: |
    product:
      name: Sample
      description: It has 39 dBm EIRP.
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

the description gives a higher ERP:
  id: text-disagrees-1a3b8e
  hashed: |-
    It has an ERP of 37 dBm.|the highest EIRP evaluated is 36.00 dBm
  spec: |
    product:
      name: Sample
      description: It has an ERP of 37 dBm.
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

the description gives a higher gain:
  id: text-disagrees-d85fea
  hashed: |-
    Its antenna has 9 dBi|a gain of 3 dBi is evaluated
  spec: |
    product:
      name: Sample
      description: A router. Its antenna has 9 dBi
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

the description gives a higher duty cycle:
  id: text-disagrees-041f55
  hashed: |-
    The duty cycle is up to 90 %.|a duty cycle of 50.0 % is evaluated
  spec: |
    product:
      name: Sample
      description: The duty cycle is up to 90 %.
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 36 dBm, duty_cycle: 50 %}

the description gives a smaller separation:
  id: text-disagrees-b455f6
  hashed: |-
    It is used 5 cm from the body.|a separation of 20 cm is evaluated
  spec: |
    product:
      name: Sample
      description: It is used 5 cm from the body.
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

the description gives a higher SAR:
  id: text-disagrees-a3eb3d
  hashed: |-
    Its SAR is 1.9 W/kg.|the highest SAR evaluated is 1.2 W/kg
  spec: |
    product:
      name: Sample
      description: Its SAR is 1.9 W/kg.
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 17 dBm, sar: 1.2 W/kg}

the description gives a distance beyond the test site's:
  id: text-disagrees-27f305
  hashed: |-
    Measured with a separation of 10 m.|the field is read as at 3 m
  spec: |
    product: {name: Sample, description: Measured with a separation of 10 m.}
    rules: fcc-v06
    separation: 20 m
    radios:
      - name: Link
        modes:
          - {name: OOK, frequencies: 915 MHz, field_strength: 162 dBuV/m @ 3 m}

the description says implant:
  id: text-disagrees-4d0d17
  hashed: |-
    An implant for pets.|no implant is evaluated
  spec: |
    product:
      name: Sample
      description: An implant for pets.
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        modes:
          - {name: Data, frequencies: 2480 MHz, power: 9 dBm}

the description says head:
  id: text-disagrees-66793d
  hashed: |-
    It is held to the head.|only limbs count
  spec: |
    product:
      name: Sample
      description: It is held to the head.
    rules: fcc-v06
    separation: 5 mm
    body: extremity
    radios:
      - name: WLAN
        gain: 0 dBi
        modes:
          - {name: Data, frequencies: 2480 MHz, power: 15 mW}

the description says per chain:
  id: text-disagrees-28ec9e
  hashed: |-
    The power is per chain.|each power is read as that of all chains together
  spec: |
    product:
      name: Sample
      description: The power is per chain.
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}

the description says that modes transmit together:
  id: text-disagrees-f25db0
  hashed: |-
    Both modes transmit simultaneously.|the modes of one radio are never added up
  spec: |
    product:
      name: Sample
      description: Both modes transmit simultaneously.
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes:
          - {name: 802.11b, frequencies: 2412 MHz, power: 33 dBm}
          - {name: 802.11a, frequencies: 5180 MHz, power: 33 dBm}

# ---- Tables that may not mean what was read

a formula was saved as 0:
  id: table-doubtful-18d85d
  hashed: |-
    WLAN|zero Power (dBm)|802.11b
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.xlsx, sheet: WLAN}
  sheets:
    WLAN: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,=34+1

a power is averaged twice:
  id: table-doubtful-b917e3
  hashed: |-
    WLAN|averaged twice|Time-averaged power (dBm)
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Time-averaged power (dBm),Duty cycle (%)
      802.11b,2412,36,50

a duty cycle may be a share of 1:
  id: table-doubtful-29d4c6
  hashed: |-
    WLAN|fraction|0.9|0.98
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Duty cycle (%)
      802.11b,2412,36,0.98
      802.11g,2412,36,0.9

a duty cycle may be the test's:
  id: table-doubtful-c642bd
  hashed: |-
    WLAN|test's duty cycle|50
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Average power (dBm),Duty cycle (%)
      802.11b,2412,36,50

a duty factor is not added:
  id: table-doubtful-83e2ca
  hashed: |-
    WLAN|correction Duty factor (dB)|3
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Average power (dBm),Duty factor (dB)
      802.11b,2412,33,3

a cable may be the test's:
  id: table-doubtful-bb4c64
  hashed: |-
    WLAN|test's cable|2.0
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Measured (dBm),Cable loss (dB)
      802.11b,2412,35,2

an average is named as the gain:
  id: table-doubtful-ed60e1
  hashed: |-
    WLAN|average Average gain (dBi)|Average gain (dBi)
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.csv, columns: {Average gain: gain}}
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Average gain (dBi)
      802.11b,2412,33,3

a beamforming gain is not added:
  id: table-doubtful-25fb8b
  hashed: |-
    WLAN|array gain|3.0
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Antenna gain (dBi),Beamforming gain (dB)
      VHT20,5180,33,3,3

a blank gain is taken from another band:
  id: table-doubtful-482a06
  hashed: |-
    WLAN|gain carried|802.11a
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Gain (dBi)
      802.11b,2412,33,3
      802.11a,5180,33,
      802.11n,5180,20,9

a channel does not fit the frequency:
  id: table-doubtful-584da5
  hashed: |-
    WLAN|misfit 802.11b|channel 11 is 2462 MHz, not 2412 MHz
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Channel,Power (dBm)
      802.11b,2412,11,9.7

a band does not fit the frequency:
  id: table-doubtful-0603fa
  hashed: |-
    Cellular|misfit QPSK|Band 2 lies at 1850–1910 MHz, not at 836 MHz
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Cellular
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Band,Power (dBm)
      QPSK,836,LTE B2,12

a technology does not fit the frequency:
  id: table-doubtful-46d851
  hashed: |-
    Link|misfit GFSK|Bluetooth lies at 2400–2500 MHz, not at 248 MHz
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Link
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Technology,Mode,Frequency (MHz),Power (dBm)
      Bluetooth,GFSK,248,12

a channel is outside the radio's band:
  id: table-doubtful-3de521
  hashed: |-
    WLAN|misfit HT20|channel 149 is 5745 MHz, not 2412–2462 MHz
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        band: 2412-2462 MHz
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Channel,Power (dBm)
      HT20,149,9

a tune-up power may be for one chain:
  id: table-doubtful-7c2024
  hashed: |-
    WLAN|declared per chain|30±1 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm),Tune-up (dBm)
      HT20,2412,30,30,30±1

a MIMO mode has the power of one chain:
  id: table-doubtful-b961c7
  hashed: |-
    WLAN|lone chain|HT20 MIMO
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Ant 1 power (dBm)
      HT20 MIMO,2412,33

a chain's cell is blank:
  id: table-doubtful-6b011b
  hashed: |-
    WLAN|blank chain|HT20 2437 mhz
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm)
      HT20,2412,30,30
      HT20,2437,33,

rows differ only by their antenna:
  id: table-doubtful-a245db
  hashed: |-
    WLAN|chains|('ht20', '2412 mhz') 36.01 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Antenna,Power (dBm)
      HT20,2412,Ant 0,33
      HT20,2412,Ant 1,33

rows differ only by a chain in their name:
  id: table-doubtful-a245db
  hashed: |-
    WLAN|chains|('ht20', '2412 mhz') 36.01 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      HT20 chain A,2412,33
      HT20 chain B,2412,33

rows differ only by a chain in their heading:
  id: table-doubtful-a245db
  hashed: |-
    WLAN|chains|('ht20', '2412 mhz') 36.01 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      Ant 0
      HT20,2412,33
      Ant 1
      HT20,2412,33

sheets differ only by their chain:
  id: table-doubtful-34002c
  hashed: |-
    WLAN|chains|('ht20', 'wlan', '2412 mhz') 36.01 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.xlsx, sheet: [WLAN Ant 0, WLAN Ant 1]}
  sheets:
    WLAN Ant 0: |
      Mode,Frequency (MHz),Rate,Power (dBm)
      HT20,2412,MCS0,33
    WLAN Ant 1: |
      Mode,Frequency (MHz),Rate,Power (dBm)
      HT20,2412,MCS0,33

a second power is far above the first:
  id: table-doubtful-eaf877
  hashed: |-
    Output power (dBm)|Power (dBm)
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Output power (dBm)
      802.11b,2412,10,36

the spec's gain is worse than the table's:
  id: table-doubtful-b89e70
  hashed: |-
    WLAN|gain|"6 dBi"|3 dBi
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    gain: 6 dBi
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
      802.11b,2412,33,3

the spec's separation is worse than the table's:
  id: table-doubtful-716f73
  hashed: |-
    WLAN|separation|"20 cm"|30 cm
  spec: |
    product: Sample
    rules: fcc-v06
    gain: 3 dBi
    separation: 20 cm
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Distance (cm)
      802.11b,2412,36,30

the spec's duty cycle is worse than the table's:
  id: table-doubtful-8ed3f2
  hashed: |-
    WLAN|duty_cycle|"80 %"|20.0 %
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    gain: 3 dBi
    duty_cycle: 80 %
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Duty cycle (%)
      802.11b,2412,40,20

the spec's cable loss is worse than the table's:
  id: table-doubtful-fff4ce
  hashed: |-
    WLAN|cable_loss|"0.5 dB"|3 dB
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    gain: 3 dBi
    cable_loss: 0.5 dB
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Cable loss (dB),Gain (dBi)
      802.11b,2412,36,3,3

the spec's tolerance is worse than the table's:
  id: table-doubtful-6038b0
  hashed: |-
    WLAN|tolerance|"3 dB"|1 dB
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    gain: 3 dBi
    tolerance: 3 dB
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Tolerance (dB)
      802.11b,2412,32,1

the spec's body is worse than the table's:
  id: table-doubtful-6be6d9
  hashed: |-
    WLAN|body|"head-body"|extremity
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    gain: 0 dBi
    body: head-body
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Body
      802.11b,2412,12,extremity

the spec's implant is worse than the table's head and body:
  id: table-doubtful-29ce05
  hashed: |-
    WLAN|body|"implant"|head-body
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    gain: 0 dBi
    body: implant
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Body
      802.11b,2412,9,head-body

# ---- Text in a table that is not read

a note gives a higher power:
  id: table-note-a02e60
  hashed: |-
    WLAN|Note: up to 36 dBm|the highest power evaluated is 33.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: up to 36 dBm

a note gives a higher EIRP:
  id: table-note-d89b6a
  hashed: |-
    WLAN|Note: 39 dBm EIRP|the highest EIRP evaluated is 36.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: 39 dBm EIRP

a note gives a higher ERP:
  id: table-note-d8da6c
  hashed: |-
    WLAN|Note: ERP 5 W|the highest EIRP evaluated is 36.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: ERP 5 W

a note gives a higher gain:
  id: table-note-6a4f71
  hashed: |-
    WLAN|Note: antenna gain 9 dBi|a gain of 3 dBi is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: antenna gain 9 dBi

a note gives a higher tolerance:
  id: table-note-c3061a
  hashed: |-
    WLAN|Note: tolerance ±3 dB|a tolerance of 1 dB is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: tolerance ±3 dB

a note gives a higher duty cycle:
  id: table-note-c2ebd6
  hashed: |-
    WLAN|Note: duty cycle 100 %|a duty cycle of 50.0 % is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        duty_cycle: 50 %
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,36
      Note: duty cycle 100 %

a note gives a lower cable loss:
  id: table-note-3a5a23
  hashed: |-
    WLAN|Note: cable loss 0.2 dB|a cable loss of 2 dB is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        cable_loss: 2 dB
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,35
      Note: cable loss 0.2 dB

a note gives a smaller separation:
  id: table-note-86f78f
  hashed: |-
    WLAN|Note: at 5 mm from the body|a separation of 20 cm is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: at 5 mm from the body

a note gives a larger safe distance:
  id: table-note-09fd7f
  hashed: |-
    WLAN|Note: safe distance 50 cm|a separation of 20 cm is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: safe distance 50 cm

a note gives a higher SAR:
  id: table-note-13ebee
  hashed: |-
    WLAN|Note: SAR 1.9 W/kg|the highest SAR evaluated is 1.2 W/kg
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Reported SAR 1g (W/kg)
      802.11b,2412,17,1.2
      Note: SAR 1.9 W/kg

a note gives another frequency:
  id: table-note-332e07
  hashed: |-
    WLAN|Note: also 5.8 GHz|nothing near 5800 MHz is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,9
      Note: also 5.8 GHz

a note gives a gain below 0 dBi for a radiated power:
  id: table-note-36b377
  hashed: |-
    WLAN|Note: antenna gain -9 dBi|no gain is taken off the radiated power
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),EIRP (dBm)
      802.11b,2412,4
      Note: antenna gain -9 dBi

a note gives another test distance:
  id: table-note-e24e7e
  hashed: |-
    Link|Note: measured at 10 m|the field is read as at 3 m
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Link
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Field strength (dBuV/m @ 3 m)
      OOK,915,128
      Note: measured at 10 m

a note adds decibels:
  id: table-note-17de96
  hashed: |-
    WLAN|Note: add 3 dB|nothing is added to the powers
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: add 3 dB

a note adds a logarithm:
  id: table-note-fc280c
  hashed: |-
    WLAN|Note: plus 10log(2)|nothing is added to the powers
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: plus 10log(2)

a note leaves out the tolerance:
  id: table-note-cb624a
  hashed: |-
    WLAN|Note: tolerance not included|nothing is added to the powers
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33
      Note: tolerance not included

a note leaves out the gain:
  id: table-note-7141fb
  hashed: |-
    WLAN|Note: antenna gain not included|no gain is added to the powers
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),EIRP (dBm)
      802.11b,2412,36
      Note: antenna gain not included

a note says watts:
  id: table-note-5e2a70
  hashed: |-
    WLAN|Note: all values in dBW|the powers are read in their column's unit
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: all values in dBW

a note says worn:
  id: table-note-5c208b
  hashed: |-
    WLAN|Note: worn on the body|20 cm or more is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: worn on the body

a note says per port:
  id: table-note-40f821
  hashed: |-
    WLAN|Note: per antenna port|each power is read as that of all chains together
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: per antenna port

a note says that modes transmit together:
  id: table-note-b9ca43
  hashed: |-
    WLAN|Note: modes may transmit simultaneously|the modes of one radio are never added up
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33
      802.11g,2462,33
      Note: modes may transmit simultaneously

a note says that bands transmit together:
  id: table-note-303a42
  hashed: |-
    WLAN|Note: 2.4 GHz and 5 GHz transmit simultaneously|the modes of one radio are never added up
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    simultaneous: none
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
      - name: Link
        gain: 3 dBi
        modes:
          - {name: Data, frequencies: 2440 MHz, power: 33 dBm}
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33
      802.11a,5180,33
      Note: 2.4 GHz and 5 GHz transmit simultaneously

a note says head:
  id: table-note-226bf6
  hashed: |-
    WLAN|Note: held to the head|only limbs count
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    body: extremity
    radios:
      - name: WLAN
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,12
      Note: held to the head

a note says implant:
  id: table-note-b28c73
  hashed: |-
    WLAN|Note: for an implant|no implant is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,9
      Note: for an implant

a note says fail:
  id: table-note-27a952
  hashed: |-
    WLAN|Note: the sample failed|that is not taken into account
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: the sample failed

a note says spectral density:
  id: table-note-a14ecf
  hashed: |-
    WLAN|Note: values are PSD|the figures are read as whole powers
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm)
      802.11b,2412,32±1
      Note: values are PSD

a note says dBd:
  id: table-note-00428f
  hashed: |-
    WLAN|Note: gain over a dipole|the gains are read as dBi
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.csv, columns: {Gain: gain in dBi}}
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Gain (dB)
      802.11b,2412,33,3
      Note: gain over a dipole

a note says EIRP of a conducted power:
  id: table-note-5dc12f
  hashed: |-
    WLAN|Note: values are EIRP|the powers are read as conducted
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: -2 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,38
      Note: values are EIRP

a note says ERP of a conducted power:
  id: table-note-6a7a2e
  hashed: |-
    WLAN|Note: values are ERP|the powers are read as conducted
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,36
      Note: values are ERP

a note says ERP of an EIRP:
  id: table-note-a8a04b
  hashed: |-
    WLAN|Note: values are ERP|the powers are read as EIRP
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),EIRP (dBm)
      802.11b,2412,36
      Note: values are ERP

a note says conducted of an EIRP:
  id: table-note-32eb65
  hashed: |-
    WLAN|Note: values are conducted|the powers are read as radiated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),EIRP (dBm)
      802.11b,2412,36
      Note: values are conducted

a title gives a higher gain:
  id: table-note-2d8271
  hashed: |-
    WLAN|Antenna gain 9 dBi|a gain of 3 dBi is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Antenna gain 9 dBi
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33

a header gives a tolerance:
  id: table-note-938b49
  hashed: |-
    WLAN|Target power (±2 dBm)|a tolerance of 0 dB is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Target power (±2 dBm)
      802.11b,2412,33

a heading gives a higher gain:
  id: table-note-031f20
  hashed: |-
    WLAN|With the 9 dBi antenna|a gain of 3 dBi is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      With the 9 dBi antenna
      802.11b,2412,33

remarks give higher powers:
  id: table-note-5772e0
  hashed: |-
    WLAN|boost 35 dBm|the highest power evaluated is 33.00 dBm|boost 36 dBm|the highest power evaluated is 33.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Remarks
      802.11b,2412,33,boost 36 dBm
      802.11g,2412,33,boost 35 dBm

a row's name gives a higher gain:
  id: table-note-e34314
  hashed: |-
    WLAN|802.11b (9 dBi)|a gain of 3 dBi is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b (9 dBi),2412,33

an ignored column has higher powers:
  id: table-note-999fc8
  hashed: |-
    WLAN|Boost (dBm): 35 dBm|the highest power evaluated is 33.00 dBm|Boost (dBm): 36 dBm|the highest power evaluated is 33.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.csv, ignore: [Boost]}
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Boost (dBm)
      802.11b,2412,33,36
      802.11g,2412,33,35

a header says per chain:
  id: table-note-55a14c
  hashed: |-
    WLAN|Power per chain (dBm)|each power is read as that of all chains together
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power per chain (dBm)
      HT20,2412,33

a spectral density is named as the power:
  id: table-note-6c2160
  hashed: |-
    WLAN|Power (dBm/MHz), a spectral density,|the figures are read as whole powers
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.csv, columns: {Power: power in dBm}}
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm/MHz)
      802.11g,2412,33

a compared column has words:
  id: table-note-a091ba
  hashed: |-
    WLAN|Limit (dBm): 27 (gain 9 dBi)|a gain of 3 dBi is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Limit (dBm)
      802.11b,2412,33,27 (gain 9 dBi)

an ignored column is a chain:
  id: table-note-8e361e
  hashed: |-
    WLAN|Ant 1 (dBm), for one chain,|each power is read as that of all chains together
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.csv, ignore: [Ant 1]}
  files:
    power.csv: |
      Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm)
      HT20,2412,33,33

a row of tolerances is not read:
  id: table-note-268f11
  hashed: |-
    WLAN|Tolerance 2|a tolerance of 0 dB is evaluated
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Power (dBm)
      Mode,2412 MHz,2437 MHz
      802.11b,33,33
      Tolerance,2,2

a skipped row has a power:
  id: table-note-094515
  hashed: |-
    WLAN|Result: 36 dBm|the highest power evaluated is 33.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Result
      802.11b,2412,33,Pass
      802.11g,2412,-,36 dBm

a row outside the range has a higher power:
  id: table-note-52f784
  hashed: |-
    WLAN|Power (dBm) 36|the highest power evaluated is 33.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.csv, range: 'A1:C2'}
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33
      802.11b,2437,36

a mode has no figures:
  id: table-note-a78f38
  hashed: |-
    WLAN|802.11g
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33
      802.11g,,

another sheet has a higher power:
  id: table-note-52f784
  hashed: |-
    WLAN|Power (dBm) 36|the highest power evaluated is 33.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.xlsx, sheet: WLAN}
  sheets:
    WLAN: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33
    Boost: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,36

another sheet has another radio:
  id: table-note-aaf3af
  hashed: |-
    Other|Bluetooth
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.xlsx, sheet: WLAN}
  sheets:
    WLAN: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33
    Other: |
      Mode,Frequency (MHz),Power (dBm)
      BLE,2440,33

a comment gives a higher power:
  id: table-note-8c8664
  hashed: |-
    WLAN|36 dBm in boost mode|the highest power evaluated is 33.00 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: {file: power.xlsx, sheet: WLAN}
  sheets:
    WLAN: |
      Mode,Frequency (MHz),Power (dBm)
      802.11b,2412,33
  comments:
    C2: 36 dBm in boost mode

# ---- Chains and cells that are not evaluated. These ids are newer than release 0.2.0.

summed chains have a single gain:
  id: chains-doubtful-8c3ca7
  hashed: |-
    WLAN|summed chains|((((2437.0, 2437.0),), '30.01 dBm (2 chains)', [5.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1002.37', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 5 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm)
      HT20,2437,27,27

a mode may use one of its unequal chains:
  id: chains-doubtful-27d634
  hashed: |-
    WLAN|one chain|((((2437.0, 2437.0),), '30 dBm', [2.0, 8.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1000', 'uncorrelated', None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: [2 dBi, 8 dBi]
        mimo: uncorrelated
        modes:
          - {name: 802.11b, frequencies: 2437 MHz, power: 30 dBm}

a row's lower gain beside an EIRP:
  id: setting-unused-ec078d
  hashed: |-
    WLAN|table's gain|-3 dBi|((((2450.0, 2450.0),), '8 dBm', [3.0], 5.0, 1.0), (None, None, 0.0, 'head-body', None), ('eirp', '6.30957', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),EIRP (dBm),Gain (dBi)
      Data,2450,8,-3

the lower of two gains beside an EIRP:
  id: setting-unused-ec078d
  hashed: |-
    WLAN|table's gain|-3 dBi|((((2450.0, 2450.0),), '8 dBm', [3.0], 5.0, 1.0), (None, None, 0.0, 'head-body', None), ('eirp', '6.30957', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),EIRP (dBm),Gain (dBi),Directional gain (dBi)
      Data,2450,8,-3,3

a gain may be the substitution antenna's:
  id: table-doubtful-5a00d8
  hashed: |-
    WLAN|substitution antenna|9 dbi 12 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Ant. gain (dBi),ERP (dBm)
      Data,2450,9,12

# ---- A lab's own results that are worse than ours

the lab's power density is higher:
  id: table-disagrees-01c464
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "1.58" where we compute 0.7920.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Power density (mW/cm2)
      802.11b,2412,33,1.58

the lab's power density is higher in two rows:
  id: table-disagrees-b0990a
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "1.26" where we compute 0.7920.|WLAN, 802.11b at 2412 MHz: the table has "1.58" where we compute 0.7920.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Power density (mW/cm2)
      802.11b,2412,33,1.58
      802.11b,2412,33,1.26

the lab's exclusion value is higher:
  id: table-disagrees-ac2b81
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "3.4" where we compute 2.466.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: WLAN
        gain: 0 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Result
      802.11b,2412,9,3.4

the lab's ratio is higher:
  id: table-disagrees-01c464
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "1.58" where we compute 0.7920.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Ratio
      802.11b,2412,33,1.58

the lab's limit is lower:
  id: table-disagrees-d3ec2a
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "0.6" where we compute 1.000.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Limit (mW/cm2)
      802.11b,2412,33,0.6

the lab's verdict is a fail:
  id: table-disagrees-69ed2a
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "Fail" where we compute a pass.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Verdict
      802.11b,2412,33,Fail

the lab's safe distance is larger:
  id: table-disagrees-2ace15
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "35" where we compute at 20 cm, and need 178 mm.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Safe distance (cm)
      802.11b,2412,33,35

the lab's distance is smaller:
  id: table-disagrees-23dfb8
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "10" where we compute at 20 cm, and need 178 mm.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),R (cm),Power density (mW/cm2)
      802.11b,2412,33,10,3.17

the lab's field strength is higher:
  id: table-disagrees-ba2c87
  hashed: |-
    WLAN, 802.11b at 2412 MHz: the table has "135 dbuv/m" where we compute a lower EIRP, of 36.00 dBm.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Field strength (dBuV/m)
      802.11b,2412,33,135

the lab's result is for a band:
  id: table-disagrees-0d6436
  hashed: |-
    WLAN, 802.11b at 2412–2462 MHz: the table has "1.58" where we compute 0.7920.
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        gain: 3 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Power (dBm),Power density (mW/cm2)
      802.11b,2412-2462,33,1.58

# ---- Reported figures, service limits and unstated bands, first asked after 0.2.0

a row has a SAR and no power:
  id: table-doubtful-ee4e24
  hashed: |-
    Radio|reported figure without power| 1.7 W/kg
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Radio
        gain: 2 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Reported SAR (W/kg)
      802.11b,2437,18,1.2
      802.11b,2462,-,1.7

a SAR may not be scaled:
  id: table-doubtful-b02628
  hashed: |-
    Radio|reported figure not scaled|1.4 W/kg 1.974 W/kg
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Radio
        gain: 2 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),SAR (W/kg),Scaling factor
      802.11b,2437,18,1.4,1.41

a SAR may be over 10 g:
  id: table-doubtful-6029d0
  hashed: |-
    Radio|SAR over 10 g|SAR (W/kg) 1.2
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Radio
        gain: 2 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),SAR (W/kg),Mass
      802.11b,2437,18,1.2,10g

a SAR was measured beyond the separation:
  id: table-doubtful-9a41e9
  hashed: |-
    Radio|tested at 15 mm, used at 5 mm|((((2437.0, 2437.0),), '18 dBm', [2.0], 15.0, 1.0), (1.2, None, 0.0, 'head-body', None), ('power', '63.0957', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Radio
        gain: 2 dBi
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Gap (mm),SAR (W/kg)
      802.11b,2437,18,15,1.2

a SAR column is for one face:
  id: table-doubtful-a09ebf
  hashed: |-
    Radio|SAR by position|((((2437.0, 2437.0),), '18 dBm', [2.0], 5.0, 1.0), (1.2, None, 0.0, 'head-body', None), ('power', '63.0957', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Radio
        gain: 2 dBi
        positions: [{name: Back, separation: 5 mm}, {name: Top, separation: 5 mm}]
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Back SAR (W/kg)
      802.11b,2437,18,1.2

a power density is the absorbed one:
  id: table-doubtful-57efcb
  hashed: |-
    Radio|absorbed power density|Reported APD (W/m2) 6.0
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Radio
        gain: 2 dBi
        positions: [{name: Back, separation: 5 mm}, {name: Top, separation: 5 mm}]
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Reported APD (W/m2)
      802.11ax,6525,13,6

a higher power density stands beside the evaluated one:
  id: table-doubtful-2d9c92
  hashed: |-
    Radio|higher power density|6 W/m² 11 W/m²
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Radio
        gain: 2 dBi
        positions: [{name: Back, separation: 5 mm}, {name: Top, separation: 5 mm}]
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),Reported PD (W/m2),Total PD (W/m2)
      802.11ax,6525,13,6,11

a maximum gain rests on a time-averaged power:
  id: service-doubtful-8715bd
  hashed: |-
    Radio|averaged power and service limit|GSM1900 21 dBm
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Radio
        gain: highest
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Time-averaged power (dBm)
      GSM1900,1880,21

a maximum gain exceeds the table's limit:
  id: service-doubtful-e5857f
  hashed: |-
    Radio|limit in table|EIRP limit (dBm)|30
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Radio
        gain: highest
        modes_from: power.csv
  files:
    power.csv: |
      Mode,Frequency (MHz),Tune-up (dBm),EIRP limit (dBm)
      LTE B2,1880,24,30

a lower service limit lies between two channels:
  id: service-doubtful-ec5989
  hashed: |-
    Radio|NR n78|between (3300.0, 3800.0)|23 dBm EIRP
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Radio
        gain: highest
        modes:
          - {name: NR n78, frequencies: "3300, 3800 MHz", power: 23 dBm}

a named band has no frequency:
  id: band-unused-8bdd37
  hashed: |-
    Radio|LTE B2/B12|[(699.0, 716.0)]|((((1880.0, 1880.0),), '23 dBm', [12.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '199.526', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Radio
        gain: 12 dBi
        modes:
          - {name: LTE B2/B12, frequencies: 1880 MHz, power: 23 dBm}

channels may be at 6 GHz:
  id: frequency-doubtful-a76215
  hashed: |-
    Radio|802.11ax|6 GHz channels|((((2412.0, 2412.0), (5745.0, 5745.0)), '4 mW', [0.0], 5.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '4', None, None))
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 5 mm
    radios:
      - name: Radio
        gain: 0 dBi
        modes:
          - {name: 802.11ax, frequencies: "ch 1, 149", power: 4 mW}

an inquiry has the guidance's own number:
  id: inquiry-doubtful-64e407
  hashed: |-
    Radio|KDB 680106
  spec: |
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: Radio
        band: 112-148 kHz
        charger: {coil_power: 50 W, contact: yes, inquiry: KDB 680106}
        modes:
          - {name: Full, fields: [{place: Top, distance: 20 cm, e: 2 V/m, h: 0.3 A/m}]}

a variant raises the gain beside its base's EIRP:
  id: variant-doubtful-7aeb8b
  hashed: |-
    WLAN|"gain: 9 dBi"|((((2440.0, 2440.0),), '33 dBm', [9.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('eirp', '1995.26', None, None))
  spec: |
    extends: _base.yaml
    product: Sample
    rules: fcc-v06
    gain: 9 dBi
  files:
    _base.yaml: |
      separation: 20 cm
      gain: 3 dBi
      radios:
        - name: WLAN
          modes:
            - {name: Data, frequencies: 2440 MHz, eirp: 33 dBm}

a variant adds a radio under its base's simultaneous:
  id: variant-doubtful-7757b2
  hashed: |-
    simultaneous|Mesh|((((2440.0, 2440.0),), '30 dBm', [5.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1000', None, None))
  spec: |
    extends: _base.yaml
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    radios:
      - name: WLAN
        modes:
          - {name: Data, frequencies: 2440 MHz, power: 30 dBm}
      - name: Mesh
        modes:
          - {name: Data, frequencies: 2440 MHz, power: 30 dBm}
  files:
    _base.yaml: |
      gain: 5 dBi
      simultaneous: none
      radios:
        - name: WLAN
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 30 dBm}

an include replaces another's gain:
  id: setting-unused-1f3ff8
  hashed: |-
    the product|gain|9 dBi|((((2440.0, 2440.0),), '30 dBm', [3.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1000', None, None))
  spec: |
    extends: [_first.yaml, _second.yaml]
    product: Sample
    rules: fcc-v06
    separation: 20 cm
  files:
    _first.yaml: |
      gain: 9 dBi
    _second.yaml: |
      gain: 3 dBi
      radios:
        - name: WLAN
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 30 dBm}

an include replaces another's exposure:
  id: setting-unused-5704d6
  hashed: |-
    "exposure: general"|((((2440.0, 2440.0),), '30 dBm', [9.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1000', None, None))
  spec: |
    extends: [_first.yaml, _second.yaml]
    product: Sample
    rules: fcc-v06
    separation: 20 cm
  files:
    _first.yaml: |
      exposure: general
    _second.yaml: |
      exposure: occupational
      gain: 9 dBi
      radios:
        - name: WLAN
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 30 dBm}

a radio is listed again without its tolerance:
  id: setting-unused-e353a1
  hashed: |-
    WLAN|tolerance|2 dB|((((2440.0, 2440.0),), '30 dBm', [6.0], 200.0, 1.0), (None, None, 0.0, 'head-body', None), ('power', '1000', None, None))
  spec: |
    extends: _base.yaml
    product: Sample
    rules: fcc-v06
    separation: 20 cm
    gain: 6 dBi
    radios:
      - name: WLAN
        modes:
          - {name: Data, frequencies: 2440 MHz, power: 30 dBm}
  files:
    _base.yaml: |
      radios:
        - name: WLAN
          modes:
            - {name: Data, frequencies: 2440 MHz, power: 27 dBm}
          tolerance: 2 dB
