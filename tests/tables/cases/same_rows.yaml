# Each table gives mode "b" with 8.5 dBm at 2412 MHz and 10 dBm at 2462 MHz.

a blank mode is the one above:
  table: |-
    Mode,Frequency (MHz),Power (dBm)
    b,2412,7.5±1
    ,2462,9±1

tabs, with the units in a second header row:
  table: |
    Operating Mode	Freq.	Tune up
    	(MHz)	dBm
    b	2412	7.5±1
    	2462	9±1

units in the cells:
  table: |
    Mode,Frequency,Power
    b,2.412 GHz,8.5 dBm
    b,2462MHz,10 mW

a cell's unit outranks its column's:
  table: |
    Mode,Frequency (MHz),Power (dBm)
    b,2.412 GHz,8.5
    b,2462,0.01 W

semicolons, decimal commas, a title and empty rows:
  table: |
    Powers;;
    ;;
    Mode;Frequency [MHz];Tune-up (dBm)
    b;2412;7,5±1

    ;2462;10
    ;;

a sep= line, spaces and units without brackets:
  table: |
    sep=;
    MODE ; freq_mhz ; power in dBm
    b ; 2412 ; 8,5
    b ; 2462 ; 10

quoted cells and a line break in a header:
  table: |
    Mode,"Frequency
    (GHz)",Max. tune-up power (dBm)
    b,"2,412","8,5"
    b,"2,462",10

Markdown:
  table: |
    | Mode | Freq (MHz) | Power (dBm) |
    |---|--:|---|
    | b | 2412 | 8.5 |
    | | 2462 | 10 |

a repeated header and a note:
  table: |
    Mode,Frequency (MHz),Power (dBm)
    b,2412,8.5
    Mode,Frequency (MHz),Power (dBm)
    b,2462,10
    Note: at 25 °C

empty cells at the end of each row:
  table: |
    Mode,Frequency (MHz),Power (dBm)
    b,2412,8.5,,
    b,2462,10,,

columns in another order, one of them empty:
  table: |
    Power (dBm),Ch,Mode,Freq (MHz),Gain (dBi)
    8.5,1,b,2412,
    10,11,b,2462,

words among the units:
  table: |
    Mode,Freq,Power,Remarks
    ,MHz,dBm,if any
    b,2412,8.5,
    b,2462,10,new

a channel in MHz:
  table: |
    Mode,Channel (MHz),Power (dBm)
    b,2412,8.5
    b,2462,10

a band in MHz:
  table: |
    Mode,Band,Power
    ,MHz,dBm
    b,2412,8.5
    b,2462,10

a frequency beside a band and a channel number:
  table: |
    Mode,Band,Channel (MHz),Freq (MHz),Power (dBm)
    b,ISM,1,2412,8.5
    b,ISM,2,2462,10

a rounded frequency beside an exact one:
  table: |
    Mode,f (GHz),f (MHz),Power (dBm)
    b,2.41,2412,8.5
    b,2.462,2462,10

a tolerance column:
  table: |
    Mode,Freq (MHz),Power (dBm),Tolerance (dB)
    b,2412,7.5,1
    b,2462,8,+2/-3

a tune-up tolerance headed dBm, with ± in its cells:
  table: |
    Mode,Freq (MHz),Power (dBm),Tune-up tolerance (dBm)
    b,2412,7.5,±1
    b,2462,8,±2

a tune-up tolerance with its unit in the cells:
  table: |
    Mode,Freq (MHz),Power (dBm),Tune-up tolerance
    b,2412,7.5,1 dB
    b,2462,8,2 dB

a maximum tolerance:
  table: |
    Mode,Freq (MHz),Power (dBm),Max. tolerance (dB)
    b,2412,7.5,1
    b,2462,8,2

tolerances in the power's cell:
  table: |
    Mode,Freq (MHz),Tune-up (dBm)
    b,2412,7.5 ± 1 dB
    b,2462,9 +1/-2 dB
