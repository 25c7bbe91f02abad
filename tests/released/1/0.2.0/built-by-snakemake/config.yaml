engine: plutoprint
split: true
docx: true
