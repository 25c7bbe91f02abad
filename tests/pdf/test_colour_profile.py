import io

import pikepdf
from exhibits import ROOT

import rfreport


def test_transparent_drawings_share_one_colour_profile():
    result = rfreport.evaluate(rfreport.load(ROOT / "specs/earth-station.yaml"))
    with pikepdf.open(io.BytesIO(rfreport.render_pdf(result, "weasyprint"))) as pdf:
        streams = [found for found in pdf.objects if isinstance(found, pikepdf.Stream)]
        profiles = [stream.Group.CS[1].objgen for stream in streams if "/Group" in stream]
        assert len(profiles) > 1
        assert len(set(profiles)) == 1
        assert pdf.check_pdf_syntax() == []
