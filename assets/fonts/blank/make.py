"""Makes blank.ttf, the font of the invisible text in a PDF: python make.py"""

from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

EM, ADVANCE, ASCENT, DESCENT = 1000, 500, 800, -200


def main() -> None:
    # The glyph is never painted, but a viewer may take the box of a selection from its outline.
    box = TTGlyphPen(None)
    box.moveTo((0, DESCENT))
    for corner in [(0, ASCENT), (ADVANCE, ASCENT), (ADVANCE, DESCENT)]:
        box.lineTo(corner)
    box.closePath()
    glyphs = {".notdef": TTGlyphPen(None).glyph(), "box": box.glyph()}

    font = FontBuilder(EM, isTTF=True)
    font.updateHead(created=0, modified=0)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord("x"): "box"})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics({name: (ADVANCE, 0) for name in glyphs})
    font.setupHorizontalHeader(ascent=ASCENT, descent=DESCENT)
    font.setupNameTable({"familyName": "Blank", "styleName": "Regular", "psName": "Blank"}, mac=False)
    font.setupOS2(fsType=0, usWinAscent=ASCENT, usWinDescent=-DESCENT)
    font.setupPost(keepGlyphNames=False)
    font.save(Path(__file__).with_name("blank.ttf"))


if __name__ == "__main__":
    main()
