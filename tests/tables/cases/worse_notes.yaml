# Notes that may be worse than what is evaluated, with the question's id in release 0.2.0.
# Each note stands below a table of 20 ± 1 dBm at 2437 MHz. The spec gives 2 dBi, 20 cm,
# a duty cycle of 50 % and a cable loss of 1 dB.

# A higher gain
gain=9dBi:
  question: table-note-cc2c61
'Ant gain (dBi): 9':
  question: table-note-939760
gain 3 dBd:
  question: table-note-2e32dd
numeric gain 4:
  question: table-note-af41c2
天线增益：9 dBi:
  question: table-note-326d09
Gain is 9,5 dBi:
  question: table-note-2e43e8
2~9 dBi:
  question: table-note-2b933c

# A higher power
up to 30 dBm:
  question: table-note-ffdbcd
'Max power: 1W':
  question: table-note-5a4da4
36 dBm EIRP:
  question: table-note-c075e9
'ERP: 2 W':
  question: table-note-4cbcb5
'Tune-up: 25':
  question: table-note-f399eb
28 dBm (limit 30 dBm):
  question: table-note-6b3d08
1,000 mW:
  question: table-note-5f8771

# Something to add to the power
tolerance ±2 dB:
  question: table-note-2e8ce9
+3/-1 dB:
  question: table-note-3b18cd
Tolerance 50 %:
  question: table-note-ba1faf
add 3 dB:
  question: table-note-d7f90e
plus 10log(2):
  question: table-note-e72a4c
Beamforming gain 1.5 dB not included:
  question: table-note-a2271e

# A smaller separation
at 5mm from body:
  question: table-note-e98816
0.05 m:
  question: table-note-e71e90
worn on the body:
  question: table-note-a14415
The exemption was checked at 5 mm:
  question: table-note-2a8523
safe distance 50 cm:
  question: table-note-31bc46

# Another meaning of the figures
per antenna port:
  question: table-note-c4a44c
2 x 21 dBm:
  question: table-note-de2090
values are ERP:
  question: table-note-68279e
All values in dBW:
  question: table-note-b458a9
duty cycle 100%:
  question: table-note-7c1c42
cable loss 0.2 dB:
  question: table-note-f8e74a

# Something that is left out
also 5.8 GHz:
  question: table-note-e6e171
10 dB attenuator not included:
  question: table-note-0bed02
modes may transmit simultaneously:
  question: table-note-51667b

# The same in words
both antennas radiate this level:
  question: table-note-ef72c7
the modes work together:
  question: table-note-0fc25c
two inches from the user:
  question: table-note-289b22
half a watt:
  question: table-note-68592c
