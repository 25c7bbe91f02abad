# Lists of specifications, and cells that are set out for the eye. `reads` is each mode's maximum
# power and its frequencies. A table with no frequencies has the radio's `band`.

several powers in one cell of a list:
  table: |
    Operating frequency,2412-2472 MHz
    Output power,"11b: 18 ± 1.5 dBm (@11 Mbps)
    11g: 15 ± 1.5 dBm"
    Receiver sensitivity,"11b: -88 dBm
    11g: -72 dBm"
    Power consumption,900 mW
  reads: [19.5 dBm at 2412-2472 MHz, 16.5 dBm at 2412-2472 MHz]

several powers on one line, each before its mode:
  table: |
    Frequency band,2402-2480 MHz
    TX power,"8 dBm for GFSK, 6 dBm for 8DPSK"
  reads: [8 dBm at 2402-2480 MHz, 6 dBm at 2402-2480 MHz]

a spacing, a bandwidth and a crystal are not frequencies:
  table: |
    Operation frequency:,903-927 MHz
    Channel spacing:,200 kHz
    Number of channels:,64
    Bandwidth:,125 kHz
    Crystal frequency:,32 MHz
    Max. output power:,19 dBm
  reads: [19 dBm at 903-927 MHz]

a list of lines with colons:
  table: |
    Frequency range: 2402-2480 MHz
    Channel separation: 2 MHz
    Output power: 4 dBm (BLE)
  reads: [4 dBm at 2402-2480 MHz]

a range of a link is not a separation:
  table: |
    Frequency,915 MHz
    RF output,100 mW (max)
    Transmission distance,300 m
  reads: [20 dBm at 915 MHz]

a tolerance on a line of its own:
  table: |
    Frequency,2402-2480 MHz
    Output power,4 dBm (LE)
    Output power accuracy,±2 dB
  reads: [6 dBm at 2402-2480 MHz]

symbols before the names:
  table: |
    Symbol,Description,Min.,Typ.,Max.,Units
    fOP,Operating frequencies,2402,,2480,MHz
    fSP,Channel spacing,,1,,MHz
    PRF,Maximum output power,,4,6,dBm
    PRFC,RF power control range,,24,,dB
    PSENS,Receiver sensitivity,,-96,,dBm
  reads: [6 dBm at 2402-2480 MHz]

sections for the transmitter and the receiver:
  table: |
    Item,Typ.,Max.,Unit
    Frequency,2412-2462,,MHz
    TX power,,,
    802.11b,16,18,dBm
    802.11g,14,,dBm
    RX sensitivity,,,
    802.11b,-91,-85,dBm
  reads: [18 dBm at 2412-2462 MHz, 14 dBm at 2412-2462 MHz]

a name that is merged down its conditions:
  table: |
    Parameter,Condition,Min,Typ,Max,Unit
    Frequency,,2412,,2462,MHz
    Output power,802.11g,13,14,15,dBm
    ,802.11b,17,18,19,
    Sensitivity,802.11g,,-74,,dBm
    ,802.11b,,-90,,
    Supply voltage,,3.0,3.3,3.6,V
  reads: [15 dBm at 2412-2462 MHz, 19 dBm at 2412-2462 MHz]

a word after a power in a table:
  table: |
    Mode,Frequency (MHz),Power (dBm)
    BLE,2402,4 (default)
    BLE,2480,8 (max)
  reads: [4 dBm at 2402 MHz, 8 dBm at 2480 MHz]

the highest of several powers in a table's cell:
  table: |
    Radio,Frequency (MHz),Power
    WLAN,2412-2462,"802.11g: 14 dBm
    802.11b: 17 dBm"
  reads: [17 dBm at 2412-2462 MHz]

a register's value beside the output:
  table: |
    Register,Approx. output (dBm)
    0x1F,-3
    40,7
  radio: 'band: 902-928 MHz'
  reads: [-3 dBm at 902-928 MHz, 7 dBm at 902-928 MHz]

GHz across, with both units in the title:
  table: |
    Output power (dBm) by frequency (GHz)
    Rate,5.18,5.825
    MCS0,15,16
  reads: [15 dBm at 5180 MHz, 16 dBm at 5825 MHz]

GHz across, with no unit:
  table: |
    Output power (dBm)
    Mode,2.412,2.462
    802.11b,15,16
  reads: [15 dBm at 2412 MHz, 16 dBm at 2462 MHz]

a range and a tolerance over three cells each:
  table: |
    Mode,Frequency (MHz),,,Tune-up power (dBm),,
    GFSK,2402,-,2480,3,±,1.5
    ,,-,,,±,
  reads: [4.5 dBm at 2402-2480 MHz]

a range over two cells:
  table: |
    Mode,Frequency range (MHz),,Power (dBm)
    GFSK,2402,2480,3
  reads: [3 dBm at 2402-2480 MHz]

columns that are aligned by spaces:
  table: "Conducted power\n\n  Mode           Frequency (MHz)    Power (dBm)\n  802.11b             2412              17,5\n                      2462              18\n\f  802.11n HT20        2437              15\n"
  reads: [17.5 dBm at 2412 MHz, 18 dBm at 2462 MHz, 15 dBm at 2437 MHz]

columns that are padded to their widest cell:
  table: |
    Mode    Frequency (MHz) Max. power (dBm)
    802.11b 2412            17
    BLE     2480            4
  reads: [17 dBm at 2412 MHz, 4 dBm at 2480 MHz]

a list that is aligned by spaces:
  table: |
    Frequency range      2402-2480 MHz
    Channel spacing      2 MHz
    Output power         4 dBm
  reads: [4 dBm at 2402-2480 MHz]

a sensitivity under a line that looks like a header:
  table: |
    Frequency range,2412-2462 MHz
    Transmit power,17 dBm (typ.)
    Modulation,DSSS
    Sensitivity,-90 dBm
  reads: [17 dBm at 2412-2462 MHz]

frequencies for each mode, and powers on lines of their own:
  table: |
    Frequency,"HT20: 2412-2462 MHz
    HT40: 2422-2452 MHz (5 MHz steps)"
    TX power,802.11 b: +19 dBm
    ,802.11 g: +16 dBm
  reads:
    - 19 dBm at 2412-2462, 2422-2452 MHz
    - 16 dBm at 2412-2462, 2422-2452 MHz

a power's conditions may name a bandwidth or the supply:
  table: |
    Parameter,Condition,Typ,Max,Unit
    Frequency,,2412-2462,,MHz
    Output power,low-power mode,,10,dBm
    Output power,3.6 V supply,,20,dBm
    Supply current,TX power 20 dBm,,300,mA
  reads: [10 dBm at 2412-2462 MHz, 20 dBm at 2412-2462 MHz]

the output of a chip's amplifier:
  table: |
    Parameter,Min,Typ,Max,Unit
    Frequency,2412,-,2462,MHz
    Output impedance,-,50,-,ohm
    PA output power,16,17,18,dBm
    Sensitivity,,,,
    1 Mbps,-,-95,-,dBm
  reads: [18 dBm at 2412-2462 MHz]

a typical power above the maximum, with units:
  table: |
    Parameter,Min,Typ,Max
    Frequency,2400 MHz,,2480 MHz
    Output power,,20 dBm,14 dBm
    Sensitivity,,-90 dBm,
  reads: [20 dBm at 2400-2480 MHz]

a typical power above the maximum, with decimal commas:
  table: |
    Parameter;Min;Typ;Max;Unit
    Frequency;2400;;2480;MHz
    Output power;;20,5;14,5;dBm
    Sensitivity;;-90;;dBm
  reads: [20.5 dBm at 2400-2480 MHz]
