"""Settings, from the environment. With nothing set, Hullbook runs on one machine from its data folder.

docs/operations.md has the table of them.
"""

from .app import *
from .data import *
from .environment import *
from .logs import *
from .site import *
from .tasks import *
