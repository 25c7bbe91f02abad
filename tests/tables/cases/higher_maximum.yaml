# A row's maximum is above the rest of the row. It is evaluated, with a table-disagrees warning.

a maximum tune-up power above the power:
  table: |
    Mode,Freq (MHz),Power (dBm),Max. tune-up power (dBm)
    b,2412,8,10
  power_mw: 10

the highest of three columns:
  table: |
    Mode,Freq (MHz),Power (dBm),Max. power (dBm),Max. tune-up power (mW)
    b,2412,8,9,10
  power_mw: 10

a maximum in mW above a maximum in dBm:
  table: |
    Mode,Freq (MHz),Max. power (dBm),Max. tune-up power (mW)
    b,2412,8,10
  power_mw: 10

a maximum with a thousands comma:
  table: |
    Mode,Freq (MHz),Power (dBm),Max. power (mW)
    b,2412,29.5,"1,259"
  power_mw: 1259

a power above its own maximum:
  table: |
    Mode,Freq (MHz),Power (dBm),Max. power (dBm)
    b,2412,10,8
  power_mw: 10

a maximum above the top of the tolerance:
  # 12 dBm is 15.84893 mW.
  table: |
    Mode,Freq (MHz),Power (dBm),Max. power (dBm)
    b,2412,9±1,12
  power_mw: 15.84893
