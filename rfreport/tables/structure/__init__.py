"""The first stage: finds the headers, sections, data rows and notes in a grid.

Start at `blocks.shape_of`. It first tries to read the sheet as a list (`name_value_lists`,
`data_sheets`). Otherwise it finds each header (`header_rows`, `header_score`) and sorts the rows
under it (`row_kinds`). `column_headers` gives each column its part of a header.
"""
