"""This module names the instruments that give MSC.168(79) force in national law."""

from collections.abc import Mapping
from types import MappingProxyType

#: The key is the flag's country code. To add more, make a new mapping: `{**NATIONAL_INSTRUMENTS, **more}`.
NATIONAL_INSTRUMENTS: Mapping[str, str] = MappingProxyType(
    {
        "GR": "Ministerial Decision 2222.1-1.2/37140/2021, Government Gazette B 2331 of 2 June 2021",
        "MM": "Department of Marine Administration Directive No. 8/2020 of 21 July 2020",
        "MO": "Chief Executive Notice No. 104/2014 of 27 November 2014, applying from 1 July 2006",
    }
)
