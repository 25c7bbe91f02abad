"""The first stage: finds the headers, sections, data rows and notes in a grid.

Start at `blocks.find_structure`. It first tries to read the sheet as a list (`name_value_lists`,
`data_sheets`). Otherwise it finds each header (`header_rows`, `header_score`) and sorts the rows
under it (`row_kinds`). `column_headers` gives each column its part of a header.

`specifications`, `repairs` and `power_cells` serve a sheet that cannot be read in that way: see
`tables/second_readings.py`.
"""
