"""Bounds on input, well above real use. docs/spec.md lists them."""

FILE_BYTES = 5_000_000
IMAGE_BYTES = 10_000_000
# Over all of a spec's images.
IMAGE_PIXELS = 100_000_000
SVG_TAGS = 100_000
TOTAL_BYTES = 50_000_000
FILES = 200
NESTING = 20
# Counted after aliases are expanded, over a spec and all that it extends.
VALUES = 300_000
CHARACTERS = 10_000_000
INCLUDE_DEPTH = 10
# Over all of a spec's workbooks.
WORKBOOK_UNPACKED_BYTES = 20_000_000
WORKBOOK_TAGS = 750_000
SHEETS = 500
ROWS = 20_000
COLUMNS = 100
# Over all of a spec's tables: a sheet may hold several. One counts for each ten of its columns.
HEADERS = 1000
CELLS = 200_000
RADIOS = 100
BANDS = 200
GROUPS = 500
CHAINS = 256
REPORT_ITEMS = 200
LINE_CHARACTERS = 500
PROSE_CHARACTERS = 20_000
PROBLEMS = 1000
