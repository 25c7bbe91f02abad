# Something that is not evaluated may be worse than what is, at 20 cm and 2 dBi.
# `options` are more keys of modes_from.
# `question` is the id of the one question, as release 0.2.0 gave it.

a gain beside the header:
  table: |-
    Mode,Frequency (MHz),Power (dBm),,Ant. gain: 9 dBi
    b,2412,17,,
  question: table-note-2c8036

a result in a row with no power:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Result
    b,2412,17,Pass
    g,2412,-,21 dBm
  question: table-note-d95893

a spectral density that is named as the power:
  table: |-
    Mode,Frequency (MHz),Power (dBm/MHz)
    g,2412,9
  options: 'columns: {Power: power in dBm}'
  question: table-note-ec4a36

a note says that the gain is over a dipole:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Gain (dB)
    b,2412,17,4
    Note: gain over a dipole
  options: 'columns: {Gain: gain in dBi}'
  question: table-note-79b373

a tolerance in a header:
  table: |-
    Mode,Frequency (MHz),Target power (±1 dBm)
    b,2412,17
  question: table-note-c9df81

a radiated power that is named as conducted:
  table: |-
    Mode,Frequency (MHz),ERP/EIRP (dBm)
    b,2412,17
  options: 'columns: {ERP/EIRP: power}'
  question: table-note-6822e3

a note gives another test distance:
  table: |-
    Mode,Frequency (MHz),Field strength (dBuV/m @ 3 m)
    OOK,915,100
    Note: measured at 10 m
  question: table-note-2c5b5d

a row of tolerances:
  table: |-
    Power (dBm)
    Mode,2412 MHz,2437 MHz
    b,17,18
    Tolerance,2,2
  question: table-note-e093f4

a row of gains:
  table: |-
    Power (dBm)
    Mode,2412 MHz,2437 MHz
    b,17,18
    Antenna gain,2,6
  question: table-note-ed8b49

a gain in a limit's cell:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Limit (dBm)
    b,2412,17,27 (gain 9 dBi)
  question: table-note-65e5cf

a power in the column of row numbers:
  table: |-
    No.,Mode,Frequency (MHz),Power (dBm)
    30 dBm,b,2412,17
  question: table-note-f4284f

a header says per chain:
  table: |-
    Mode,Frequency (MHz),Power per chain (dBm)
    HT20,2412,17
  question: table-note-5806fb

a mode with no figures:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    802.11b,2412,17
    802.11g,,
  question: table-note-f8f48b

a header gives a smaller distance:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Density at 5 cm (mW/cm2)
    b,2412,17,-
    b,2437,17,0.0158
  question: table-note-5305d9

an ignored chain:
  table: |-
    Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm)
    HT20,2412,17,17
  options: 'ignore: [Ant 1]'
  question: table-note-f7cb67

a higher power that is named as a label:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Boost (dBm)
    HT20,2412,17,30
  options: 'columns: {Boost: label}'
  question: table-note-725509

a higher power outside the range:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    b,2412,17
    b,2437,30
  options: 'range: ''A1:C2'''
  question: table-note-fbd099
