# A figure is bounded only on its harmless side, so the worst case is unknown.
# `errors_at` has the file, line and column of each error.

a data sheet gives only the minimum power:
  table: |-
    Parameter,Condition,Min,Typ,Max,Unit
    Frequency range,,902,915,928,MHz
    Output power,,10,,,dBm
  errors_at: ['power.csv:3: Output power (dBm)']

a data sheet gives only the maximum separation:
  table: |-
    Parameter,Condition,Min,Typ,Max,Unit
    Frequency range,,902,915,928,MHz
    Output power,,,,10,dBm
    Separation,,,,20,mm
  errors_at: ['power.csv:4: Separation (mm)']

a distance of "up to" a figure:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Distance (cm)
    b,2412,17,up to 30
  errors_at: ['power.csv:2: Distance (cm)']
