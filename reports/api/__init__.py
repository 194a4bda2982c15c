"""The routes of reports and of the fleet. They are built on `surveys.api.base`."""
