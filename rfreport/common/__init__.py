"""Small tools that every other package uses: units, number formats, files and size limits."""
