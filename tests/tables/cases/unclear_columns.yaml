# A column may mean something worse than it seems, so the table is refused.
# The radio's band is 2412-2462 MHz. `error` is how the one error starts.

a distance beside a field strength may be the test site's:
  table: |
    Field strength (dBuV/m @ 3 m),Distance (m)
    115,3
  error: 'power.csv:1: Distance (m): this column may'

a test distance beside an EIRP may be the test site's:
  table: |
    EIRP (dBm),Test distance (m)
    20,3
  error: 'power.csv:1: Test distance (m): this column may'

an average gain is not the worst case:
  table: |
    Mode,Power (dBm),Average gain (dBi)
    b,9,-2
  error: 'power.csv:1: Average gain (dBi): this column'
