"""Bounds on an imported document, well above real reports. docs/guides/import.md lists them."""

DOCUMENT_BYTES = 100_000_000
PAGES = 2000
CHARACTERS = 20_000_000
WORD_XML_BYTES = 100_000_000
POWER_TABLES = 500
MEMORY_BYTES = 1_500_000_000
SECONDS = 300
