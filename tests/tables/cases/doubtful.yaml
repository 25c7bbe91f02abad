# Tables that may not mean what was read, at 20 cm and 2 dBi.
# `question` is the id of the one question, as release 0.2.0 gave it.

rows that differ only by their antenna:
  table: |-
    Mode,Frequency (MHz),Antenna,Power (dBm)
    HT20,2412,Ant 0,17
    HT20,2412,Ant 1,17
  question: table-doubtful-2d8d39

rows that differ only by their port:
  table: |-
    Mode,Frequency (MHz),Port,Power (dBm)
    HT20,2412,1,17
    ,,2,17
  question: table-doubtful-2d8d39

rows that differ only by a chain in their name:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    HT20 chain A,2412,17
    HT20 chain B,2412,17
  question: table-doubtful-2d8d39

rows that differ only by a chain in their heading:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    Ant 0
    HT20,2412,17
    Ant 1
    HT20,2412,17
  question: table-doubtful-2d8d39

a tune-up power below the sum of the chains:
  table: |-
    Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm),Tune-up (dBm)
    HT20,2412,17,17,17±1
  question: table-doubtful-62a77c

a tune-up power below the total:
  table: |-
    Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm),Total (dBm),Tune-up (dBm)
    HT20,2412,17,17,20.01,18
  question: table-doubtful-671348

a chain's cell is blank in one row:
  table: |-
    Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm)
    HT20,2412,17,17
    ,2437,17,
  question: table-doubtful-2ad633

a MIMO mode with the power of one chain:
  table: |-
    Mode,Frequency (MHz),Ant 1 power (dBm)
    HT20 MIMO,2412,17
  question: table-doubtful-1c375f

a beamforming gain that is not added:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Antenna gain (dBi),Beamforming gain (dB)
    VHT20,5180,17,5,3
  question: table-doubtful-057366

a blank gain below another band's:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Gain (dBi)
    b,2412,17,2
    a,5180,17,
    n,5180,17,9
  question: table-doubtful-9c062a

a duty factor that is not added:
  table: |-
    Mode,Frequency (MHz),Average power (dBm),Duty factor (dB)
    b,2412,17,3
  question: table-doubtful-e3caf4

a duty cycle on a power that is already averaged:
  table: |-
    Mode,Frequency (MHz),Time-averaged power (dBm),Duty cycle (%)
    b,2412,17,50
  question: table-doubtful-27e5e5

a channel that does not fit the frequency:
  table: |-
    Mode,Frequency (MHz),Channel,Power (dBm)
    802.11b,2412,11,17
  question: table-doubtful-ddf168

a band that does not fit the frequency:
  table: |-
    Mode,Frequency (MHz),Band,Power (dBm)
    QPSK,836,LTE B2,17
  question: table-doubtful-9045ab

a distance above the spec's separation:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Distance (cm)
    b,2412,17,30
  question: table-doubtful-7893ae

rows that differ only by their polarisation:
  table: |-
    Mode,Frequency (MHz),Feed,Power (dBm)
    HT20,2412,Port H,17
    HT20,2412,Port V,17
  question: table-doubtful-2d8d39

a cable loss beside a measured power:
  table: |-
    Mode,Frequency (MHz),Measured (dBm),Cable loss (dB)
    b,2412,17,2
  question: table-doubtful-e6123b

a cable loss beside a test's limit:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Cable loss (dB),Limit (dBm)
    b,2412,17,2,30
  question: table-doubtful-e6123b

an average that is named as the gain:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Average gain (dBi)
    b,2412,17,2
  options: 'columns: {Average gain: gain}'
  question: table-doubtful-6bbec3
