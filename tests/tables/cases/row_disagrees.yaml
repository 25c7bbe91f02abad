# Two figures in a row disagree, at 2 dBi. The worse is evaluated, with a warning of this code.

a tolerance column above the cell's own tolerance:
  table: |-
    Mode,Frequency (MHz),Tune-up (dBm),Tolerance (dB)
    b,2412,7±1,3
  power_mw: 10
  warning: worse-figure

an EIRP above the power plus the gain:
  table: |-
    Mode,Frequency (MHz),Power (dBm),EIRP (dBm)
    b,2412,5,12
  power_mw: 10
  warning: table-disagrees

an ERP above the power plus the gain:
  # 9.85 dBm of ERP is 12 dBm of EIRP.
  table: |-
    Mode,Frequency (MHz),Power (dBm),ERP (dBm)
    b,2412,5,9.85
  power_mw: 10
  warning: table-disagrees

the tolerance goes on the higher of two powers:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Power (mW),Tolerance (dB)
    b,2412,5,10,10
  power_mw: 100
  warning: table-disagrees

a total below the sum of the chains:
  table: |-
    Mode,Frequency (MHz),Ant 0 (mW),Ant 1 (mW),Total (mW)
    b,2412,5,5,5
  power_mw: 10
  warning: worse-figure

a total above the sum of the chains:
  table: |-
    Mode,Frequency (MHz),Ant 0 (mW),Ant 1 (mW),Total (mW)
    b,2412,2,2,10
  power_mw: 10
  warning: worse-figure
