# Tables that settle a doubt themselves, and so get no question at 20 cm and 2 dBi.

rows of chains with their total:
  table: |-
    Mode,Frequency (MHz),Antenna,Power (dBm)
    HT20,2412,Ant 0,17
    ,,Ant 1,17
    ,,Total,20.01

rows of chains in a SISO mode:
  table: |-
    Mode,Frequency (MHz),Antenna,Power (dBm)
    HT20 SISO,2412,Ant 0,17
    ,,Ant 1,17

rows for different antennas:
  table: |-
    Mode,Frequency (MHz),Antenna,Power (dBm)
    HT20,2412,PCB,17
    ,,Dipole,17

a tune-up power that covers the sum of the chains:
  table: |-
    Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm),Tune-up (dBm)
    HT20,2412,17,17,20±1

a title says per chain, and the chains are added:
  table: |-
    Power per chain
    Mode,Frequency (MHz),Ant 0 (dBm),Ant 1 (dBm)
    HT20,2412,17,17

a duty cycle that counts as continuous:
  table: |-
    Mode,Frequency (MHz),Average power (dBm),Duty cycle (%)
    b,2412,17,99.2

an array gain with the directional gain:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Gain (dBi),Array gain (dB),Directional gain (dBi)
    a,5180,17,5,3,8

a duty cycle beside a tune-up power:
  table: |-
    Mode,Frequency (MHz),Tune-up (dBm),Duty cycle (%)
    b,2412,17,50

a channel that fits the frequency:
  table: |-
    Mode,Frequency (MHz),Channel,Power (dBm)
    802.11b,2462,11,17
