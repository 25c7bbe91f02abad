# Frequencies that share a cell with words, or stand in two columns. LTE band 5 is 824-849 MHz, so
# a row that is read by the name "Band 5" shows at once.

the ends of a range by name:
  table: |
    Band,Operating frequency (TX),Max. power
    Band 5,F_min: 703MHz F_max: 748MHz,23 dBm
  reads: [23 dBm at 703-748 MHz]

the ends of a range after their figures:
  table: |
    Band,Frequency,Max. power
    Band 5,703 MHz (min) / 748 MHz (max),23 dBm
  reads: [23 dBm at 703-748 MHz]

transmit and receive under a unit:
  table: |
    Band,Frequency (MHz),Max. power
    Band 5,TX: 703-748 RX: 758-803,23 dBm
    Band 6,1710-1785,23 dBm
  reads: [23 dBm at 703-748 MHz, 23 dBm at 1710-1785 MHz]

transmit with no unit:
  table: |
    Band,Frequency,Max. power
    Band 5,TX: 703-748,23 dBm
  reads: [23 dBm at 703-748 MHz]

uplink and downlink after their figures:
  table: |
    Band,Frequency range,Max. power
    Band 5,758-803 MHz (DL) 703-748 MHz (UL),23 dBm
  reads: [23 dBm at 703-748 MHz]

a pair that only the header explains:
  table: |
    Band,UL/DL (MHz),Max. power
    Band 5,703-748 / 758-803,23 dBm
  reads: [23 dBm at 703-748 MHz]

an uplink and a downlink column:
  table: |
    Band,Uplink (MHz),Downlink (MHz),Max. power
    Band 5,703-748,758-803,23 dBm
  reads: [23 dBm at 703-748 MHz]

start and stop in two columns:
  table: |
    Band,Start (MHz),Stop (MHz),Max. power
    Band 5,703,748,23 dBm
  reads: [23 dBm at 703-748 MHz]

from and to in two columns:
  table: |
    Band,From (MHz),To (MHz),Max. power
    Band 5,703,748,23 dBm
  reads: [23 dBm at 703-748 MHz]

Fmin and Fmax in two columns:
  table: |
    Band,Fmin (MHz),Fmax (MHz),Max. power
    Band 5,703,748,23 dBm
  reads: [23 dBm at 703-748 MHz]

band edges in two columns:
  table: |
    Band,Lower band edge,Upper band edge,Max. power
    Band 5,703 MHz,748 MHz,23 dBm
  reads: [23 dBm at 703-748 MHz]

a range among the remarks:
  table: |
    Band,Max. power,Remarks
    Band 5,23 dBm,703-748 MHz
  reads: [23 dBm at 703-748 MHz]

a range in a description:
  table: |
    Band,Description,Max. power
    Band 5,APT plan 703-748 MHz,23 dBm
  reads: [23 dBm at 703-748 MHz]

figures inside the named band leave the whole band:
  table: |
    Band,Frequency,Max. power
    LTE B5,TX: 826.5-846.5,23 dBm
  reads: [23 dBm at 824-849 MHz]

a bandwidth and a band's nickname are not frequencies:
  table: |
    Band,Type,Description,Max. power
    LTE B5,10 MHz FDD,the 850 MHz band,23 dBm
  reads: [23 dBm at 824-849 MHz]
