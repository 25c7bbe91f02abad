# What every report of this lab starts from.
lab:
  name: Nowhere Radio Laboratory
  address: |
    1 Fictional Way
    Exampleton, EX 00000
  accreditation: ISO/IEC 17025, certificate 0000.00 (fictional)
  logo: logo.svg
report:
  prepared_by: {name: Test Engineer, title: Radio department}
  reviewed_by: {name: Technical Reviewer, title: Radio department}
  approved_by: {name: Laboratory Manager, title: Authorized signatory, signature: signature.svg}
