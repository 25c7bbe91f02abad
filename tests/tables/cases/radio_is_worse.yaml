# The radio's own figure is worse than every row's. It is evaluated, with a worse-figure warning.
# `evaluated` has the mode's attribute and its value.

a higher gain:
  table: |-
    Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
    b,2412,4,2
  radio: |
    gain: 9 dBi
  evaluated: {gains_dbi: [9]}

correlated chains:
  table: |-
    Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
    b,2412,4,3
  radio: |
    gain: [3, 3 dBi]
    mimo: correlated
  evaluated: {gains_dbi: [3, 3]}

a smaller separation:
  table: |-
    Mode,Frequency (MHz),Tune-up (dBm),Distance (mm)
    b,2412,4,15
  radio: |
    separation: 3 mm
  evaluated: {separation_mm: 3}

a higher duty cycle:
  table: |-
    Mode,Frequency (MHz),Tune-up (dBm),Duty cycle (%)
    b,2412,4,20
  radio: |
    duty_cycle: 80 %
  evaluated: {duty_cycle: 0.8}

head and body in place of a limb:
  table: |-
    Mode,Frequency (MHz),Tune-up (dBm),Body
    b,2412,4,extremity
  radio: |
    body: head-body
  evaluated: {body: head-body}
