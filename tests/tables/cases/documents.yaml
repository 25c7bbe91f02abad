# Tables from test reports, manuals and data sheets, at 20 cm and 2 dBi.
# `reads` has each row's maximum power and its highest frequency.

a declaration of conformity:
  table: |-
    Frequency band(s),Power(s) (dBm)
    2402-2480 MHz,8
  reads: [8 dBm at 2480 MHz]

a manual's list of items:
  table: |-
    Item,Value
    Frequency,915 MHz
    Transmit power,Up to +14 dBm
  reads: [14 dBm at 915 MHz]

a value beside its limit, with the frequency in the row's name:
  table: |-
    ,Value,Limit
    "High channel, 927.5 MHz",100 mW,1 W
  reads: [20 dBm at 927.5 MHz]

a regulatory limit is not the power:
  table: |-
    Mode,Frequency (MHz),Peak power (dBm),Limit max (dBm),Result
    LE,2402,4,30,Pass
  reads: [4 dBm at 2402 MHz]

a limit just above the measured power is the product's maximum:
  table: |-
    Mode,Frequency (MHz),Measured (dBm),Limit max (dBm),Result
    LE,2402,4,7,Pass
  reads: [7 dBm at 2402 MHz]

a limit with no verdict beside it is the product's maximum:
  table: |-
    Mode,Frequency (MHz),Measured (dBm),Limit max (dBm)
    LE,2402,4,12
  reads: [12 dBm at 2402 MHz]

channels over their frequencies:
  table: |-
    Power (dBm)
    Mode,Low CH 1,High CH 11
    ,2412 MHz,2462 MHz
    b,9,8
  reads: [9 dBm at 2412 MHz, 8 dBm at 2462 MHz]

data rates over the unit:
  table: |-
    Frequency (MHz),Power at different data rate (Mbps),
    ,6,54
    ,Level (dBm),
    5180,9,8
  reads: [9 dBm at 5180 MHz, 8 dBm at 5180 MHz]

a data sheet's maximum:
  table: |-
    Parameter,Condition,Min,Typ,Max,Unit
    Frequency range,,902,915,928,MHz
    Output power,,10,12,14,dBm
  reads: [14 dBm at 928 MHz]

a data sheet whose typical power is above its maximum:
  table: |-
    Parameter,Condition,Min,Typ,Max,Unit
    Frequency range,,902,915,928,MHz
    Output power,,10,15,14,dBm
  reads: [15 dBm at 928 MHz]

a data sheet with a row for each modulation:
  table: |-
    Parameter,Condition,Min,Typ,Max,Unit
    Frequency range,,902,915,928,MHz
    Power,GFSK 1 Mbps,,12,,dBm
    Power,QPSK,,9,10,dBm
  reads: [12 dBm at 928 MHz, 10 dBm at 928 MHz]
