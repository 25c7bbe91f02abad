# Tables that are refused. `error` is part of the first message. `reads` is what following the
# advice gives; without it, the advice is to retype.

a sensitivity is never offered as a power:
  table: |
    Mode,Frequency (MHz),Power (dBm),Receiver level (dBm)
    b,2412,17,-90
  error: '{"Receiver level (dBm)": ignore}'
  reads: [17 dBm at 2412 MHz]

a spacing is never offered as a frequency:
  table: |
    Mode,Frequency (MHz),Channel separation (MHz),Power (dBm)
    b,2412,5,17
  error: '{"Channel separation (MHz)": ignore}'
  reads: [17 dBm at 2412 MHz]

a level far below any transmitter's gets no suggestion:
  table: |
    Mode,Frequency (MHz),Power (dBm),Floor (dBm)
    b,2412,17,-95
  error: '{"Floor (dBm)": ROLE}'
  reads: [17 dBm at 2412 MHz]

a few MHz get no suggestion:
  table: |
    Mode,Frequency (MHz),Power (dBm),Raster (MHz)
    b,2412,17,5
  error: '{"Raster (MHz)": ROLE}'
  reads: [17 dBm at 2412 MHz]

a reach in metres is not offered as the separation:
  table: |
    Mode,Frequency (MHz),Power (dBm),Reach (m)
    b,2412,17,100
  error: '{"Reach (m)": ROLE}'
  reads: [17 dBm at 2412 MHz]

one line settles several columns:
  table: |
    Mode,Frequenz (MHz),Leistung (dBm),Gain (dB)
    b,2412,17,2
  error: '{"Frequenz (MHz)": frequencies in MHz, "Leistung (dBm)": power in dBm, "Gain (dB)": gain'
  reads: [17 dBm at 2412 MHz]

a second chain beside a plain power:
  table: |
    Mode,Frequency (MHz),Power (dBm),Ant 2 (dBm)
    n,2412,17,17
  error: chain power in dBm
  reads: [20.01 dBm at 2412 MHz]

two columns for one chain:
  table: |
    Mode,Frequency (MHz),Ant 1 (dBm),Ant 1 (dBm)
    n,2412,17,17
  error: number the chains

words that change a power are not dropped:
  table: |
    Frequency,2412 MHz
    Output power,17 dBm per chain
  error: write it like

powers of two antennas in one cell are not taken for modes:
  table: |
    Frequency,2412 MHz
    Output power,Ant 0: 17 dBm; Ant 1: 17 dBm
  error: write it like

a minimum alone is no maximum:
  table: |
    Item,Min,Typ,Max,Unit
    Frequency,902,,928,MHz
    Transmit,,,,
    Output power,14 (LoRa),,,dBm
  error: write it like

no row with a power:
  table: |
    Mode,Frequency (MHz),Power (dBm)
    b,2412,N/A
    g,2412,/
  error: retype

single spaces between the cells:
  table: |
    Mode Frequency (MHz) Power (dBm)
    802.11b 2412 17.5
    802.11n HT20 2437 15
  error: the columns are separated by spaces

columns that do not line up:
  table: |
    Mode  Frequency (MHz)  Power (mW)
    802.11n HT20 MCS0  2412  50
    b  2437  5
  error: the columns are separated by spaces

two figures with one space between them are not joined:
  table: |
    Frequency (MHz)    Power (mW)
    2412               5 100
  error: the columns are separated by spaces
