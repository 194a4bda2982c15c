"""This module prepares a result's hull girder for display: its sections, drawings and terminal text."""

from collections.abc import Iterator

from rules.engine import Result, open_queries
from rules.engine.hull_girder import FLANGES, HullGirder, SectionOutcome, SectionResult, modulus_of
from surveys.drawings import Outcome, Svg, section_drawing
from surveys.records import Section
from surveys.wording import spaced

from .results import queries_of
from .terminal import paragraph, table, titled


def sections_of(result: Result) -> list[SectionResult]:
    return result["hull_girder"]["sections"] if "hull_girder" in result else []


def shown_outcome(section: SectionResult, result: Result) -> SectionOutcome:
    """Return the outcome to show for a section. A section with an unconfirmed figure never passes."""
    queried = {query["place"].get("section") for query in open_queries(queries_of(result))}
    return (
        "incomplete"
        if section["outcome"] == "compliant" and section["section"] in queried
        else section["outcome"]
    )


def section_states(result: Result) -> dict[str, Outcome]:
    outcomes = {each["section"]: shown_outcome(each, result) for each in sections_of(result)}
    return {name: "not_assessed" if each == "not_gauged" else each for name, each in outcomes.items()}


def gauged_section(
    section: Section, result: SectionResult, *, ids: bool = True, tooltips: bool = False
) -> Svg:
    """Draw a section coloured by diminution, with the as-built neutral axis if the actual one is unknown."""
    diminution = {(s["member"], s["side"], s["part"]): s["diminution_percent"] for s in result["strips"]}
    axis, name = result["actual"]["neutral_axis_m"], "Neutral axis"
    if axis is None:
        axis, name = result["as_built"]["neutral_axis_m"], "Neutral axis as built"
    return section_drawing(section, diminution, axis, axis_name=name, ids=ids, tooltips=tooltips)


def summary_blocks(result: Result) -> Iterator[list[str]]:
    yield titled("Hull girder sections", _sections(result["hull_girder"]))


def _sections(girder: HullGirder) -> Iterator[str]:
    def shown(value: float | None, form: str) -> str:
        return "unknown" if value is None else format(value, form)

    for section in girder["sections"]:
        yield from paragraph(f"{section['section']}, at {section['x_m']:g} m: {spaced(section['outcome'])}")
        for reason in section["reasons"]:
            yield from paragraph(reason, "    ")
        if section["outcome"] == "not_gauged":
            continue
        rows = [
            (
                flange.capitalize(),
                shown(section["diminution_percent"][flange], ".2f"),
                shown(modulus_of(section["actual"], flange), ",.0f"),
                shown(section["z_mc_cm3"][flange], ",.0f"),
                shown(section["z_limit_cm3"][flange], ",.0f"),
            )
            for flange in FLANGES
        ]
        yield from (
            "  " + line for line in table([("", "Diminution %", "Z cm³", "Z_mc cm³", "Limit cm³"), *rows])
        )
