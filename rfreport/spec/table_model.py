"""The keys of `modes_from`."""

from rfreport.spec import fields as f
from rfreport.spec.section import Section, key


class Table(Section):
    required = ("file",)
    shorthand = "file"

    file: f.FileName = key("A CSV, TSV or xlsx file, relative to this file.")
    sheet: f.Line = key("The sheet of a workbook that has several.")
    encoding: f.Line = key("The code page of a CSV file that is not Unicode: gbk, cp1250.")
    ignore: f.Names = key("Headers of columns that have no bearing on the evaluation.")
