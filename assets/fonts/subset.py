"""Makes inter/*.otf from a release of Inter: python subset.py FOLDER_WITH_INTER_OTF_FILES"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

UNICODES = (
    "20-7E,A0-2FF,300-36F,1D00-1DBF,1E00-1EFF,2C7C,"  # Latin, with every accent
    "370-3FF,1F00-1FFF,400-52F,"  # Greek and Cyrillic
    "2000-20BF,2100-218F,"  # punctuation, super- and subscripts, currencies, fractions
    "2190-23FF,25A0-25FF,2605,2606,26A0,2713,2717,27F5-27FA"  # arrows, maths signs, shapes
)


def make_digits_tabular(font: TTFont) -> None:
    """Maps 0 to 9 to their tabular forms. The `tnum` feature would also widen punctuation."""
    gsub = font["GSUB"].table
    tabular: dict[str, str] = {}
    for record in gsub.FeatureList.FeatureRecord:
        if record.FeatureTag == "tnum":
            for index in record.Feature.LookupListIndex:
                for table in gsub.LookupList.Lookup[index].SubTable:
                    tabular.update(getattr(table, "ExtSubTable", table).mapping)
    plain = {code: font.getBestCmap()[code] for code in b"0123456789"}
    for table in font["cmap"].tables:
        table.cmap.update({code: tabular[name] for code, name in plain.items()})


def main(source: Path) -> None:
    for name in ["Inter-Regular.otf", "Inter-SemiBold.otf"]:
        font = TTFont(source / name, recalcTimestamp=False)
        make_digits_tabular(font)
        features = ["kern", "mark", "mkmk", "ccmp", "locl"]
        subsetter = subset.Subsetter(
            subset.Options(layout_features=features, notdef_outline=True, name_IDs=["*"])
        )
        subsetter.populate(unicodes=subset.parse_unicodes(UNICODES))
        subsetter.subset(font)
        font.save(Path(__file__).parent / "inter" / name)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
