"""Draw a frame type while its form is still being filled in."""

from copy import deepcopy
from typing import NamedTuple

from surveys.drawings import Svg, frame_drawing
from surveys.records import Fault, JsonObject, Scantling, collect, parse_record

from ..editing import RecordForm, put, value_at

#: The drawing uses these values where a field is blank or invalid. They are never saved.
_TYPICAL: JsonObject = {
    "spacing_m": 0.8,
    "span_m": 8,
    "lower_end_z_m": 6,
    "yield_mpa": 315,
    "symmetric": True,
    "integral_brackets": True,
    "shell_mm": 16,
    "web_mm": {"A": 14, "B": 12, "C": 12, "D": 12},
    "frame": {"depth_mm": 450, "flange_width_mm": 150, "flange_mm": 16},
    "lower_bracket": {"length_m": 1, "depth_mm": 700, "flange_width_mm": 150, "flange_mm": 16},
}


class FrameSketch(NamedTuple):
    drawing: Svg
    #: These are the labels of the blank or invalid fields, for which a typical value is drawn.
    not_drawn: list[str]
    #: This is the frame type as it is drawn.
    scantling: Scantling
    #: These are the names of the fields whose labels are in `not_drawn`.
    example_fields: set[str]


def sketch_of(form: RecordForm) -> FrameSketch:
    typed = form.typed_so_far()
    data, not_drawn = deepcopy(_TYPICAL), set(form.errors)
    for name in form.keys:
        if (value := value_at(typed, name)) is not None and name != "name":
            put(data, name, value)
        elif value_at(_TYPICAL, name) is not None:
            not_drawn.add(name)

    faults: list[Fault] = []
    with collect(faults):
        parse_record(Scantling, data)
    for fault in faults:
        name = "__".join(map(str, fault.path))
        not_drawn.add(name)
        dropped = "upper_bracket" if fault.path[0] == "upper_bracket" else name
        put(data, dropped, value_at(_TYPICAL, dropped))
    for key in data.keys() & {"lower_bracket", "upper_bracket"}:
        if data[key]["length_m"] >= data["span_m"] / 2:
            data[key]["length_m"] = data["span_m"] / 8
            not_drawn.add(f"{key}__length_m")

    labels = [str(form[name].label) for name in form.keys if name in not_drawn and name != "name"]
    scantling = parse_record(Scantling, data)
    return FrameSketch(frame_drawing(scantling), labels, scantling, not_drawn)
