# How this workspace is built. To use a setting, take the "# " from the start of its line.

# split: true           # also a PDF for each rule set, like build/NAME.ised-6.pdf
# docx: true            # also a Word copy beside each PDF
# engine: plutoprint    # much quicker than weasyprint, and needs no system library
# strict: true          # fail the build on any warning, and on a product that does not pass
