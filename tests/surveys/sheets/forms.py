"""The printed forms as rows of values, laid out as firms send them."""

ORIGINALS = (15.5, 14.5, 14, 14)


def s31_header(zones="ABCD"):
    return [
        [None, *(cell for zone in zones for cell in (f"ZONE {zone}", *[None] * 5))],
        ["FRAME\nNO", *["Org.\nThk.", "tREN", "tCOAT", "tM", "Diminution", None] * 4],
        [None, *["mm", "mm", "mm", "mm", "mm", "%"] * 4],
    ]


def s31_row(frame, *gauged):
    """The gauged values stand in columns E, K, Q and W."""
    gauged = (*gauged, None, None, None)
    return [
        frame,
        *(
            cell
            for org, t_m in zip(ORIGINALS, gauged, strict=False)
            for cell in (org, 10.5, 11.2, t_m, 3.3, 21)
        ),
    ]


def s31(*rows, heading="CARGO HOLD NO.: 1    Side: Port"):
    """The first row of readings is row 5."""
    return [[heading], *s31_header(), *rows]


def tm7(*rows, sides=("P", "S")):
    """The first row of readings is row 5."""
    quantities = ["Org. Thk.", "Max. Alwb. Dim.", "Gauged", None, "Diminution P", None, "Diminution S", None]
    return [
        ["CARGO HOLD NO. 1"],
        [None, *(cell for part in ("UPPER", "MID", "LOWER") for cell in (f"{part} PART", *[None] * 7))],
        ["FRAME NUMBER", *quantities * 3],
        [None, *["mm", "mm", *sides, "mm", "%", "mm", "%"] * 3],
        *rows,
    ]


def tm7_row(label, upper=(None, None), mid=(None, None), lower=(None, None)):
    return [label, *(cell for pair in (upper, mid, lower) for cell in (None, 3.5, *pair, 1.1, 7, 1.2, 8))]


def tm2(*rows, titles=("FIRST TRANSVERSE SECTION AT FRAME NUMBER 60", "2nd at Fr.No.: 70", None)):
    """The first row of readings is row 4."""
    quantities = ["No. or Letter", "Org. Thk.", "Max. Alwb. Dim.", "Gauged", None]
    quantities += ["Diminution P", None, "Diminution S", None]
    return [
        [None, *(cell for title in titles for cell in (title, *[None] * 8))],
        ["STRAKE POSITION", *quantities * 3],
        [None, *[None, "mm", "mm", "P", "S", "mm", "%", "mm", "%"] * 3],
        *rows,
    ]


def tm2_row(name, *blocks):
    """Each block is (item, original, port, starboard)."""
    return [name, *(cell for item, org, p, s in blocks for cell in (item, org, 3, p, s, 0.5, 4, 0.6, 5))]
