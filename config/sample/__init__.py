"""Generate the demo's fleet from fixed random seeds. No ship, firm or reading in it is real."""

from .fleet import sample_fleet
from .scenarios import SampleCampaign, SampleShip

__all__ = ["SampleCampaign", "SampleShip", "sample_fleet"]
