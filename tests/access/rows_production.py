from .table import EVERYONE, Row, nothing

ROWS = [Row("health", nothing, EVERYONE), Row("ready", nothing, EVERYONE)]
