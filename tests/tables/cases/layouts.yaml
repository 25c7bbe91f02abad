# Tables as labs lay them out, read with no question at 20 cm and 2 dBi.
# `reads` has each row's maximum power and its highest frequency.
# Two equal chains add up to 3.01 dB more than one.

a test system's export, with the frequency as the channel:
  table: |-
    TestMode,Antenna,Channel,Result[dBm],Limit[dBm]
    11B,Ant1,2412,15,<=30
  reads: [15 dBm at 2412 MHz]

a total that includes the duty factor:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Duty Factor (dB),Total (dBm)
    b,2412,14,0.5,14.5
  reads: [14.5 dBm at 2412 MHz]

a result that includes the test's cable loss:
  table: |-
    Freq (MHz),Reading (dBm),Cable Loss (dB),Result (dBm)
    2402,-5,10,5
  reads: [5 dBm at 2402 MHz]

units after a slash, and a footnote mark:
  table: |-
    Mode,Frequency/MHz,Power/dBm
    b,2412,17*
  reads: [17 dBm at 2412 MHz]

a header over three rows:
  table: |-
    Mode,Frequency,Conducted
    ,,Power
    ,MHz,dBm
    b,2412,17
  reads: [17 dBm at 2412 MHz]

modes whose names look like headers:
  table: |-
    ,,Results
    Mode,Frequency (MHz),Power (dBm)
    Max power,2412,17
    Status,2437,9
  reads: [17 dBm at 2412 MHz, 9 dBm at 2437 MHz]

Chinese headers with two chains:
  table: |-
    测试模式,频率(MHz),天线1功率(dBm),天线2功率(dBm)
    11n,2412,15,15
  reads: [18.01 dBm at 2412 MHz]

chains A and B under one header:
  table: |-
    Mode,Frequency (MHz),Power (dBm),
    ,,A,B
    HT20,2412,17,17
  reads: [20.01 dBm at 2412 MHz]

chains with tolerances:
  table: |-
    Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm)
    HT20,2412,17±1,17±1
  reads: [21.01 dBm at 2412 MHz]

the chains of a SISO mode are not added:
  table: |-
    Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm)
    11b SISO,2412,17,18
  reads: [18 dBm at 2412 MHz]

the chains of a row for both SISO and MIMO are added:
  table: |-
    Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm)
    11n SISO/MIMO,2412,17,17
  reads: [20.01 dBm at 2412 MHz]

chains beside their sum:
  table: |-
    Mode,Frequency (MHz),ANT1 (dBm),ANT2 (dBm),ANT1+2 (dBm)
    HT20,2412,20,20,23.01
  reads: [23.01 dBm at 2412 MHz]

SISO and MIMO side by side:
  table: |-
    Mode,Frequency (MHz),SISO (dBm),,MIMO (dBm),
    ,,Ant 1,Ant 2,Ant 1,Ant 2
    HT20,2437,18,17,16,16
  reads: [18 dBm at 2437 MHz, 17 dBm at 2437 MHz, 19.01 dBm at 2437 MHz]

chains under each frequency:
  table: |-
    Mode,2412 MHz,,2437 MHz,
    ,Ant 0 (dBm),Ant 1 (dBm),Ant 0 (dBm),Ant 1 (dBm)
    HT20,17,17,18,18
  reads: [20.01 dBm at 2412 MHz, 21.01 dBm at 2437 MHz]

a column for each data rate:
  table: |-
    Mode,Frequency (MHz),Power (dBm),
    ,,1Mbps,2Mbps
    b,2412,16,15
  reads: [16 dBm at 2412 MHz, 15 dBm at 2412 MHz]

a column for each channel, with new channels halfway down:
  table: |-
    Mode,Power (dBm),
    ,CH 1,CH 6
    802.11b,17,18
    ,CH 36,CH 48
    802.11a,14,N/A
  reads: [17 dBm at 2412 MHz, 18 dBm at 2437 MHz, 14 dBm at 5180 MHz]

a column for each frequency, where a blank takes the power at its left:
  table: |-
    Mode,Power (dBm),,
    ,2412 MHz,2462 MHz,5180 MHz
    11b,17,,
    11a,,,12
  reads: [17 dBm at 2412 MHz, 17 dBm at 2462 MHz, 12 dBm at 5180 MHz]

channels and frequencies across the top:
  table: |-
    GSM850,Burst power (dBm),
    Channel,128,251
    Frequency (MHz),824.2,848.8
    GPRS,32,31
  reads: [32 dBm at 824.2 MHz, 31 dBm at 848.8 MHz]

an LTE channel number:
  # Uplink channel 18607 is 0.7 MHz above the start of band 2.
  table: |-
    Band,Modulation,Channel,Power (dBm)
    Band2,QPSK,18607,23
  reads: [23 dBm at 1850.7 MHz]

an LTE band number:
  table: |-
    LTE Band,Max power (dBm)
    13,24
  reads: [24 dBm at 787 MHz]

a band by name or by its ends:
  table: |-
    Mode,Band,Power (dBm)
    802.11a,U-NII-1,15
    ,5745-5825 MHz,9
  reads: [15 dBm at 5250 MHz, 9 dBm at 5825 MHz]

frequencies inside the channel's cell:
  table: |-
    Mode,Channel,Power (dBm)
    BLE,Low (2402 MHz),3
    ,39/2480,4
  reads: [3 dBm at 2402 MHz, 4 dBm at 2480 MHz]

start and stop frequencies:
  table: |-
    Mode,Start Freq (MHz),Stop Freq (MHz),Pout (dBm)
    LoRa,902,915,20
  reads: [20 dBm at 915 MHz]

uplink and downlink:
  table: |-
    Band,Uplink (MHz),Downlink (MHz),Target (dBm)
    B2,1850-1910,1930-1990,23
  reads: [23 dBm at 1910 MHz]

minimum, typical and maximum, with a column of units:
  table: |-
    Condition,Freq (MHz),Min,Typ,Max,Unit
    11b,2412,15,17,19,dBm
  reads: [19 dBm at 2412 MHz]

a list of names and values:
  table: |-
    Peak power (dBm): 20.5
    Prediction frequency (MHz): 2437
  reads: [20.5 dBm at 2437 MHz]

a block of targets and tolerances for each mode:
  table: |-
    802.11b
    Channel,Channel 1,Channel 6
    Target (dBm),2,3
    Tolerance ±(dB),1,1
    802.11a
    Channel,Channel 36,Channel 48
    Target (dBm),4,5
    Tolerance ±(dB),2,2
  reads: [3 dBm at 2412 MHz, 4 dBm at 2437 MHz, 6 dBm at 5180 MHz, 7 dBm at 5240 MHz]

several tables, one below another:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    802.11b,2412,17
    5 GHz
    Mode,Channel,Ant 0 (dBm),Ant 1 (dBm)
    802.11a,36,12,12
    Antenna,Gain (dBi)
    PCB,2
  reads: [17 dBm at 2412 MHz, 15.01 dBm at 5180 MHz]

a blank tune-up power is the one above:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Tune-up (dBm)
    GFSK,2402,3,3±1
    ,2480,2,
  reads: [4 dBm at 2402 MHz, 4 dBm at 2480 MHz]

a tune-up power that is struck out:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Tune-up (dBm)
    GFSK,2402,3,3±1
    LE,2480,2,/
  reads: [4 dBm at 2402 MHz, 2 dBm at 2480 MHz]

a target between two limits:
  table: |-
    Mode,Frequency (MHz),Target (dBm),Low limit (dBm),High limit (dBm)
    b,2412,9,7,11
  reads: [11 dBm at 2412 MHz]

a measured power beside its specification:
  table: |-
    Mode,Frequency (MHz),Measured (dBm),Spec (dBm)
    b,2412,9,9±2
  reads: [11 dBm at 2412 MHz]

802.11b with no total uses one chain at a time:
  table: |-
    Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm),Total (dBm)
    802.11b,2412,16,17,/
  reads: [17 dBm at 2412 MHz]

802.11n with no total uses both chains:
  table: |-
    Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm),Total (dBm)
    802.11n,2412,17,17,/
  reads: [20.01 dBm at 2412 MHz]

misspelt headers:
  table: |-
    Modulaton,Frequecy(MHz),Conduct ed Power(dBm)
    GFSK,2402,4
  reads: [4 dBm at 2402 MHz]

a column for each modulation:
  table: |-
    f (MHz),Power (dBm),
    ,π/4-DQPSK,8DPSK
    2402,6,7
  reads: [6 dBm at 2402 MHz, 7 dBm at 2402 MHz]

lowest and highest frequencies:
  table: |-
    Band,F low (MHz),F high (MHz),Power (dBm)
    FDD V,824,849,24
  reads: [24 dBm at 849 MHz]

a table on its side:
  table: |-
    Channel,9262,9538
    Frequency (MHz),1852,1907
    RMC (dBm),22,23
  reads: [22 dBm at 1852 MHz, 23 dBm at 1907 MHz]

a row of totals:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Ratio
    BT,2402,8,0.002
    Total,,,0.002
  reads: [8 dBm at 2402 MHz]

modes whose names look like a summary row:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    Limited,2412,9
    Max gain,2437,8
    Limit,,30
  reads: [9 dBm at 2412 MHz, 8 dBm at 2437 MHz]

a tune-up limit beside a burst power:
  table: |-
    Mode,Frequency (MHz),Burst power (dBm),Tune-up limit (dBm)
    GSM,836,32.6,33
  reads: [33 dBm at 836 MHz]
