# Notes that agree with what is evaluated, or are harmless, and so get no question.
# Each note stands below a table of 20 ± 1 dBm at 2437 MHz. The spec gives 2 dBi, 20 cm,
# a duty cycle of 50 % and a cable loss of 1 dB.

# Gains that agree or are lower
- Antenna gain 2 dBi
- gain 1.5 dBi
- numeric gain 1.58
- Directional gain < 6 dBi
- gains in dBd are converted

# Powers that agree, are lower or are limits
- Limit = 1 W (30 dBm)
- Max power 21 dBm
- EIRP 22 dBm
- 20±1 dBm
- reduced by 3 dB on channel 11
- ten milliwatts

# Other settings that agree or are included
- at 20 cm
- 2.4 GHz WLAN
- a cable loss of 0.5 dB is included
- Duty cycle 50 %
- cannot transmit simultaneously
- a tolerance of ±2 dB is included
- at twenty centimetres

# Figures that are no input
- 3 m chamber
- Tested at 25 °C, 55 % RH
- HT40, MCS0, 40 MHz
- BLE 1M and 2M
- RBW 1 MHz
- 6 dB bandwidth
- Uncertainty ±1.5 dB
- 10 dB attenuator
- 'Model: AP-500W'
- Adapter 12 W
- EIRP = P + G
- Margin 9 dB
- Power setting 45
- Antenna spacing 5 cm
- for 100 MHz to 6 GHz
