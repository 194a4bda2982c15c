"""Invented records at the sizes where a drawing gets crowded."""

from surveys.records import Hold, Section


def hold_of(count, prefix=""):
    frames = [{"number": f"{prefix}{n + 41}", "x_m": n * 0.4, "scantling": "H1"} for n in range(count)]
    return Hold(number=3, max_cargo_t=9000, may_be_empty=False, frame_count=count, frames=frames)


def double_hull():
    """58 m by 31 m, with about 250 members."""
    plates, longitudinals = [], []

    def panel(name, group, start, end, strakes, stiffeners=0, direction=0):
        def at(share):
            return [a + (b - a) * share for a, b in zip(start, end, strict=True)]

        for n in range(strakes):
            ends = {"from_m": at(n / strakes), "to_m": at((n + 1) / strakes)}
            plates.append({"id": f"{name}{n + 1}", "group": group, "thickness_mm": 18, **ends})
        tee = {"web_height_mm": 550, "web_mm": 12, "flange_width_mm": 180, "flange_mm": 22}
        for n in range(1, stiffeners + 1):
            place = {"at_m": at(n / (stiffeners + 1)), "direction_deg": direction}
            longitudinals.append({"id": f"{name}L{n}", "group": group, **place, **tee})

    panel("D", "deck", (0, 32.2), (29, 31), 8, 32, 270)
    panel("B", "bottom", (0, 0), (26.5, 0), 7, 29, 90)
    panel("BG", "bottom", (26.5, 0), (29, 2.5), 2, 2, 135)
    panel("S", "other", (29, 2.5), (29, 31), 8, 31, 180)
    panel("IB", "other", (0, 3), (20, 3), 5, 21, 270)
    panel("H", "other", (20, 3), (25.6, 9.5), 3, 9, 320)
    panel("IH", "other", (25.6, 9.5), (25.6, 31.1), 6, 23, 0)
    panel("LB", "other", (10.5, 3), (10.5, 31.7), 8, 31, 180)
    panel("G", "other", (20, 0), (20, 3), 1, 2, 0)
    for height in (9.5, 17, 24):
        panel(f"ST{height:.0f}-", "other", (25.6, height), (29, height), 1)
    steel = {"deck": 315, "bottom": 315}
    return Section(
        name="Fr 80", x_m=150, deck_at_side_m=31, yield_mpa=steel, plates=plates, longitudinals=longitudinals
    )
