# Cellular, MIMO Wi-Fi and BLE, all transmitting together.
product:
  name: Example IoT gateway
  model: GW-300
  fcc_id: EXAMPLE-GW300
rules: fcc-v06
separation: 20 cm
simultaneous: [[Cellular, Wi-Fi, BLE]]
radios:
  - name: Cellular
    cable_loss: 0.8 dB
    modes:
      - name: LTE band 2
        frequencies: 1850-1910 MHz
        power: 23 ± 2 dBm
        gain: 3.5 dBi
      - name: LTE band 12
        frequencies: 699-716 MHz
        power: 23 ± 2 dBm
        gain: 2 dBi
  - name: Wi-Fi
    band: [2412-2462 MHz, 5745-5825 MHz]
    modes:
      - name: 802.11n, 2×2
        frequencies: 2412, 2437, 2462 MHz
        power: 20 ± 1.5 dBm
        gain: [2.66 dBi, 2.76 dBi]
        mimo: uncorrelated
      - name: 802.11ac, 2×2 beamforming
        frequencies: 5745, 5785, 5825 MHz
        power: 19 ± 1.5 dBm
        gain: [4.1 dBi, 3.8 dBi]
        mimo: correlated
  - name: BLE
    band: 2402-2480 MHz
    gain: 1.5 dBi
    modes:
      - name: 1 Mbit/s
        power: 7 ± 1 dBm
