"""Lists the names that the public packages export, with the parameters of each function and class."""

import inspect
from importlib import import_module

PACKAGES = ("rules.engine", "surveys.records", "surveys.sheets")


def parameters_of(value):
    """Return the name, the kind and the need of each parameter, or None if the value has no signature."""
    if not (inspect.isfunction(value) or inspect.isclass(value)):
        return None
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:
        return None
    return [
        [each.name, each.kind.name, "optional" if _is_optional(each) else "required"] for each in parameters
    ]


def _is_optional(parameter):
    is_variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    return is_variadic or parameter.default is not parameter.empty


def exports():
    return {
        f"{package.__name__}.{name}": parameters_of(getattr(package, name))
        for package in map(import_module, PACKAGES)
        for name in package.__all__
    }
