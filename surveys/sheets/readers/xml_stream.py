"""Parse XML as a stream of small elements, such as rows, so that a large document never fills memory."""

from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ..limits import MAX_CELLS
from .cells import BadFile, damaged

#: A filled cell takes up to six tags.
MAX_TAGS = 6 * MAX_CELLS
TRUE = ("1", "true")
_MAX_DEPTH = 64
_MAX_NAMES = 10_000
#: No row, text or comment may take more than this.
_MAX_ELEMENT_BYTES = 3 * 1024 * 1024


@lru_cache(maxsize=1024)
def local_name(name: str) -> str:
    """Return the name of a tag or an attribute without its namespace."""
    return name.rpartition("}")[2]


def attributes_of(element: Element) -> dict[str, str]:
    """Return an element's attributes by their local names."""
    return {local_name(name): value for name, value in element.items()}


def child(element: Element, name: str) -> Element | None:
    return next((each for each in element if local_name(each.tag) == name), None)


@contextmanager
def refusing_malformed_xml() -> Iterator[None]:
    """Turn the errors that malformed XML or a bad attribute causes inside the block into BadFile."""
    try:
        yield
    except BadFile:
        raise
    except (expat.ExpatError, LookupError, ValueError, OverflowError, RecursionError):
        raise damaged() from None


def stream_elements(chunks: Iterable[bytes], whole: Container[str] = ()) -> Iterator[Element]:
    """Yield the elements of a document in order. A DOCTYPE, and so any entity, is refused.

    An element whose local name is in `whole` comes with all that it contains. Of any other, only the
    attributes can be relied on, and its children follow it one by one. Names have the form "namespace}name".
    """
    builder = TreeBuilder()
    top = builder.start("", {})
    parser = expat.ParserCreate(namespace_separator="}")
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    latest: dict[int, Element] = {}

    def take(parent: Element, depth: int, is_closed: bool) -> Iterator[Element]:
        if depth > _MAX_DEPTH:
            raise damaged()
        unfinished = None if is_closed or not len(parent) else parent[-1]
        for element in parent:
            if local_name(element.tag) in whole:
                if element is not unfinished:
                    yield element
                continue
            if latest.get(depth) is not element:
                latest[depth] = element
                yield element
            if len(element):
                yield from take(element, depth + 1, element is not unfinished)
        del parent[:-1]

    waiting = 0
    for chunk in chunks:
        parser.Parse(chunk, False)
        waiting += len(chunk)
        # The parser keeps every name that it has met.
        if waiting > _MAX_ELEMENT_BYTES or len(parser.intern) > _MAX_NAMES:
            raise damaged()
        for element in take(top, 0, is_closed=False):
            waiting = 0
            yield element
    parser.Parse(b"", True)
    yield from take(top, 0, is_closed=True)


def _refuse_doctype(*_: object) -> NoReturn:
    raise damaged()
