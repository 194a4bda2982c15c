"""Read the settings from the environment. With none set, Hullbook runs on one machine.

docs/operations.md has the table of them.
"""

from .app import *
from .data import *
from .environment import *
from .logs import *
from .site import *
from .tasks import *
