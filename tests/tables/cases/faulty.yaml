# Tables that are refused. `error` is how the one error starts: file, line, column and reason.

an empty file:
  table: ''
  error: 'power.csv:1: table: no header'

a header alone:
  table: |
    Mode,Frequency (MHz),Power (dBm)
  error: 'power.csv:1: table: the table has a header and no rows'

no power:
  table: |-
    Mode,Freq (MHz)
    b,2412
  error: 'power.csv:1: table: no column gives a power'

no frequency:
  table: |-
    Mode,Power (dBm)
    b,4
  error: 'power.csv:1: table: no column gives a frequency'

a power with no unit:
  table: |-
    Mode,Freq (MHz),Power
    b,2402,4
    b,2480,4
  error: 'power.csv:1: Power: this column has no unit'

one chain beside a power:
  table: |-
    Mode,Freq (MHz),Power (mW),Ant 2 (mW)
    b,2402,4,4
  error: 'power.csv:1: Ant 2 (mW): this column'

a spectral density in place of a power:
  table: |-
    Mode,Freq (MHz),Power (dBm/MHz)
    b,2402,4
  error: 'power.csv:1: table: no column gives a power'

a column with no header:
  table: |-
    Mode,Freq (MHz),,Power (mW)
    b,2402,4,4
  error: 'power.csv:1: column 3: this column has no header'

two columns with the same header:
  table: |-
    Mode,f (MHz),Power (mW),Power (mW)
    b,2402,4,5
  error: 'power.csv:1: Power (mW): this column gives'

two tolerances:
  table: |-
    Mode,f (MHz),P (mW),Tol (dB),Tol (%)
    b,2402,4,1,90
  error: 'power.csv:1: Tol (%): this column'

a tune-up tolerance in dBm may be a power:
  table: |-
    Mode,f (MHz),P (dBm),Tune-up tolerance (dBm)
    b,2402,20,1
  error: 'power.csv:1: Tune-up tolerance (dBm)'

two frequencies that differ:
  table: |-
    Mode,f (MHz),f (GHz),P (mW)
    b,2402,5.18,4
  error: 'power.csv:2: f (GHz): "5.18 ghz" is not the same'

two units for one column:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    ,GHz,
    b,2.4,4
  error: 'power.csv:1: Frequency (MHz): this column has two'

figures above the header:
  table: |-
    b,2402,9
    Mode,Frequency (MHz),Power (dBm)
    b,2480,4
  error: 'power.csv:1: table: this row has figures'

no mode in the first row:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    ,2402,4
    b,2480,4
  error: 'power.csv:2: Mode: the first row needs a mode'

an empty power:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    b,2402,4
    b,2480,
  error: 'power.csv:3: Power (dBm): this cell is empty'

a row that is cut short:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    b,2402,4
    b,2480
  error: 'power.csv:3: Power (dBm): this cell is empty'

more cells than headers:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    b,2402,4,5
  error: 'power.csv:2: column 4: this row has more cells'

a decimal comma that spills into the next column:
  table: |-
    Mode,f (MHz),P (dBm),Note
    b,2402,4,5,
  error: 'power.csv:2: column 5: this row has more cells'

a quote that is never closed:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    "b,2402,4
    b,2480,9
  error: 'power.csv:2: table: this row cannot be read'

a quote that swallows a row:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    "b,2402,9
    b",2480,4
  error: 'power.csv:2: column 1: this cell seems to hold whole rows'

a comma that may mark thousands:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    b,"2,402",4
  error: 'power.csv:2: Frequency (MHz): "2,402 mhz" reads two ways'

a point in a frequency, beside a decimal comma:
  table: |-
    Mode;f (MHz);P (mW)
    b;2.412;1.250,5
  error: 'power.csv:2: f (MHz): "2.412" reads two ways'

a point in a power, beside both decimal marks:
  table: |-
    Mode	f (MHz)	P (mW)
    b	902,3	1.000
    b	915	0.5
  error: 'power.csv:2: P (mW): "1.000" reads two'

figures with units above the header:
  table: |-
    b,2402 MHz,9 dBm
    Mode,Frequency (MHz),Power (dBm)
    b,2480,4
  error: 'power.csv:1: table: this row has figures'

a point that may mark thousands, with semicolons:
  table: |-
    Mode;f (MHz);P (mW)
    b;2402;1.000
  error: 'power.csv:2: P (mW): "1.000" reads two ways'
