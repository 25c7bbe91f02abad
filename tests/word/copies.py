"""Ways to make a Word copy and to read it back. Neither Word nor LibreOffice is needed."""

import base64
import inspect
import io
import json
import re
import zipfile
from functools import cache
from html.parser import HTMLParser

import docx
from docx.oxml.ns import nsmap, qn
from docx.oxml.parser import OxmlElement
from exhibits import ROOT, example
from lxml import etree
from PIL import Image

import rfreport
from rfreport.word import make_docx

NOTICE = "This is an editable copy. The PDF is the record."
SPACES = {**nsmap, "v": "urn:schemas-microsoft-com:vml"}


class Copy:
    def __init__(self, html, result):
        self.html, self.data = html, make_docx(html, json.loads(result.to_json()))
        self.zip = zipfile.ZipFile(io.BytesIO(self.data))
        self.document = docx.Document(io.BytesIO(self.data))
        names = [each for each in self.zip.namelist() if re.fullmatch(r"word/\w+\.xml", each)]
        self.parts = {each[5:-4]: etree.fromstring(self.zip.read(each)) for each in names}

    def find(self, path, part="document"):
        return self.parts[part].xpath(path, namespaces=SPACES)

    def text(self, part="document"):
        found = self.find("//w:t | //m:t | //w:p | //w:br | //w:r/w:tab", part)
        return " ".join("".join(x.text or "" if x.tag[-2:] == "}t" else " " for x in found).split())

    def page_text(self):
        """The text, without the numbers that only the copy's captions have."""
        text = self.text()
        for label, tag in (("Table", "caption"), ("Figure", "figcaption")):
            if not re.search(rf"<{tag}>(<b>)?{label} 1", self.html):
                for caption in self.find(f"//w:p[contains(.//w:instrText, 'SEQ {label}')]"):
                    parts = caption.xpath(".//w:t/text()", namespaces=SPACES)
                    whole = " ".join("".join(parts).split())
                    text = text.replace(whole, whole.partition(".")[2], 1)
        return text

    def pictures(self):
        related = self.document.part.related_parts
        return [Image.open(io.BytesIO(related[x].blob)) for x in self.find("//a:blip/@r:embed")]


def copy_of(result):
    return Copy(rfreport.render_html(result), result)


@cache
def example_copy(name):
    return copy_of(example(name))


def convert(body, css=""):
    style = (ROOT / "templates" / "style.css").read_text(encoding="utf-8")
    html = f"<!DOCTYPE html><html lang=en><style>{style}{css}</style><body>{body}"
    return Copy(html, example("key-fob"))


class Reader(HTMLParser):
    """The text of a page's body, and apart from it the text in its drawings."""

    def __init__(self, html):
        super().__init__()
        self.text, self.drawn, self.in_svg = "", [], False
        unread = '<div class="draft">.*?</div>|<style>.*?</style>'
        self.feed(re.sub(unread, "", html[html.index("<body") :], flags=re.S))

    def handle_starttag(self, tag, attributes):
        self.in_svg |= tag == "svg"
        self.text += " " * (tag in ("br", "p", "div") or "left:" in str(attributes))

    def handle_endtag(self, tag):
        self.in_svg &= tag != "svg"
        self.text += " " * bool(re.fullmatch(r"p|div|t[dh]|li|h\d|caption", tag))

    def handle_data(self, data):
        if self.in_svg:
            self.drawn += data.split()
        else:
            self.text += data


def letters(text):
    """Roots and tall brackets are drawn by Word's equations."""
    return re.sub(r"[\s√()]", "", text)


@cache
def schema_order(name):
    """As python-docx has it from the schema."""
    source = inspect.getsource(type(OxmlElement(f"w:{name}")))
    return [
        qn(x) for x in re.findall(r'"(\w+:\w+)"', source.split("_tag_seq = (")[1].split(")")[0])
    ]


def assert_sound(copy):
    for part in copy.parts:
        for name in ("pPr", "rPr", "tcPr", "tblPr", "trPr", "sectPr", "style", "settings"):
            for element in copy.find(f"//w:{name}", part):
                tags = [each.tag for each in element if not each.tag.endswith("Reference")]
                assert tags == sorted(set(tags), key=schema_order(name).index)
        assert not copy.find("//w:tc[not(*[last()][self::w:p])]", part)
        assert not copy.find("//w:tbl[following-sibling::*[1][self::w:tbl]]", part)
        used = copy.find("(//w:pStyle | //w:rStyle | //w:tblStyle | //w:basedOn)/@w:val", part)
        assert set(used) <= set(copy.find("//@w:styleId", "styles"))
        assert not copy.find("//w:p/w:pPr/*[not(self::w:pStyle or self::w:numPr)]", part)
        assert not copy.find("//w:tbl[not(w:tblPr/w:tblStyle)]", part)
        kinds = copy.find("//@w:fldCharType", part)
        assert kinds.count("begin") == kinds.count("separate") == kinds.count("end")
    for table in copy.find("//w:tbl"):
        for row in table.findall(qn("w:tr")):
            spans = [x.find("w:tcPr/w:gridSpan", nsmap) for x in row.findall(qn("w:tc"))]
            across = sum(1 if x is None else int(x.get(qn("w:val"))) for x in spans)
            assert across == len(table.find(qn("w:tblGrid")))
    for path in ("//wp:docPr/@id", "//w:bookmarkStart/@w:id", "//w:bookmarkStart/@w:name"):
        assert len(set(copy.find(path))) == len(copy.find(path))
    assert set(copy.find("//@w:anchor")) <= set(copy.find("//w:bookmarkStart/@w:name"))


def image(data, more=""):
    return f'<img src="data:image/x;base64,{base64.b64encode(data).decode()}" {more}>'


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()
