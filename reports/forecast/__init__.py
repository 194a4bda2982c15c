"""This package estimates future wastage, for planning only. No outcome or report may depend on it."""

from .work import Forecast, FrameForecast, forecast

__all__ = ["Forecast", "FrameForecast", "forecast"]
