# Each table is refused with a `columns:` line to paste. `reads` is what that line then gives.

a power with no unit:
  table: |-
    Mode,Frequency (MHz),Power
    b,2412,20
  reads: [20 dBm at 2412 MHz]

an unknown header in dBm:
  table: |-
    Mode,Frequency (MHz),Boost (dBm)
    b,2412,20
  reads: [20 dBm at 2412 MHz]

two powers with the same header are added:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Power (dBm)
    b,2412,20,20
  reads: [23.01 dBm at 2412 MHz]

left and right are added:
  table: |-
    Mode,Frequency (MHz),Left (dBm),Right (dBm)
    b,2412,20,20
  reads: [23.01 dBm at 2412 MHz]

a tune-up tolerance in dBm beside a power:
  table: |-
    Mode,Frequency (MHz),Power (dBm),Tune-up tolerance (dBm)
    b,2412,20,1
  reads: [21 dBm at 2412 MHz]

a tune-up tolerance in dBm beside a target:
  table: |-
    Mode,Frequency (MHz),Target (dBm),Tune-up tolerance (dBm)
    b,2412,20,1
  reads: [21 dBm at 2412 MHz]

main and auxiliary are added:
  table: |-
    Mode,Frequency (MHz),Main (dBm),Aux (dBm)
    b,2412,20,20
  reads: [23.01 dBm at 2412 MHz]

a German header:
  table: |-
    Mode,Frequenz (MHz),Power (dBm)
    b,2412,20
  reads: [20 dBm at 2412 MHz]

a field strength with no distance:
  # 95.23 dBµV/m at 3 m is 1 mW.
  table: |-
    Mode,Frequency (MHz),Level (dBuV/m)
    b,2412,95.23
  reads: [0 dBm at 2412 MHz]
