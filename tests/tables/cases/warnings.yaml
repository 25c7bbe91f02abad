# The radio's band is 2412-2462 MHz, at 5 mm. `radio` has more of its keys.
# `warnings` has each warning's code, or its id if it is a question.

a separation of 3 m, where the spec has 5 mm:
  table: |-
    Power (dBm),Separation (m)
    12,3
  radio: |
    gain: 0 dBi
  warnings: [table-doubtful-c7444b]

a test distance that agrees with the spec:
  table: |-
    Power (dBm),Test distance (mm)
    4,5
  warnings: []

a note gives a tolerance:
  table: |-
    Mode,Power (dBm)
    b,9
    Note: tune-up tolerance is +2 dB
  warnings: [table-note-45ee56]

a title gives a tolerance:
  table: |-
    Tolerance ±2dB
    Mode,Power (dBm)
    b,9
  warnings: [table-note-3481cd]

a note gives a gain that is not needed:
  table: |-
    Mode,Power (dBm)
    b,4
    Note: with a 2 dBi antenna
  warnings: []

a duty cycle of 0.98 may be a share of 1:
  table: |-
    Power (dBm),Duty cycle (%)
    12,0.98
  warnings: [table-doubtful-3382d5]

a duty cycle of 1 may be a share of 1:
  table: |-
    Power (dBm),Duty cycle (%)
    12,1
  warnings: [table-doubtful-97be86]

duty cycles that are plainly in percent:
  table: |-
    Power (dBm),Duty cycle (%)
    4,0.98 %
    4,1.5
    4,100
  warnings: []

one antenna's gain, where the radio has correlated chains:
  table: |-
    Power (dBm),Gain (dBi)
    12,3
  radio: |
    gain: [3, 3 dBi]
    mimo: correlated
  warnings: [worse-figure]

the same tolerance twice:
  table: |-
    Mode,Channel,Tune-up (dBm),Tolerance (dB)
    b,11,4±1,1
  radio: |
    gain: [3, 3 dBi]
    mimo: correlated
  warnings: []
