# A lab's full report. The lab's details are shared, and the WLAN powers come from a table.
extends: _shared/lab.yaml
product:
  name: Example smart thermostat
  model: TH-20
  variants: [TH-20B, TH-20W]
  description: A wall-mounted thermostat with WLAN and Thread. The variants differ only in colour.
  applicant: Société Fictive d’Électronique
  applicant_address: 2 rue de l’Exemple, Nullepart
  manufacturer: 示例电子有限公司 (Example Electronics Co., Ltd.)
  manufacturer_address: 虚构市示例路 3 号
  fcc_id: EXAMPLE-TH20
  ic_id: 00000-TH20
  hvin: TH-20
rules: [fcc-2021, ised-6, eu]
separation: 20 cm
simultaneous: [[WLAN, Thread]]
radios:
  - name: WLAN
    band: 2412-2462 MHz
    gain: 2.4 dBi
    modes_from: _shared/thermostat-wlan.csv
  - name: Thread
    band: 2405-2480 MHz
    gain: 1.1 dBi
    duty_cycle: 66 %
    modes:
      - name: O-QPSK
        power: 10 ± 1.5 dBm
report:
  number: NRL-26-0042
  revision: B
  date: 2026-11-16
  evaluation_date: 2026-11-09
  revisions:
    - {revision: A, date: 2026-10-05, description: First issue.}
    - {revision: B, date: 2026-11-16, description: Thread radio added.}
  power_source: Test report NRL-26-0041 and the applicant's tune-up procedure.
  antennas:
    - {name: Antenna 1, type: PIFA, model: Etched on the main board, radios: WLAN, gain: 2.4 dBi}
    - {name: Antenna 2, type: Chip, model: EX-2450, radios: Thread, gain: 1.1 dBi}
  figures:
    - image: _shared/thermostat-antennas.svg
      caption: Positions of antennas 1 and 2, seen from the front.
  justifications:
    separation: The thermostat is **fixed to a wall**, and is touched only briefly to change a setting.
    duty_cycle: |
      The Thread radio's firmware limits its duty cycle, and the user cannot change that:

      - the longest frame lasts 4.256 ms;
      - at least 2.2 ms pass before the next one.
