"""Finds plug-ins: the named subclasses of a base class in one of our packages, and those of other packages."""

import pkgutil
from importlib import import_module
from importlib.metadata import entry_points
from typing import Any

from propdesign.errors import Fault, InputError


def discover(package: str, base: type, group: str) -> dict[str, Any]:
    """The plug-in classes by name: those in the modules of `package`, then the entry points of `group`."""
    found: dict[str, Any] = {}
    for module in pkgutil.iter_modules(import_module(package).__path__, f"{package}."):
        for member in vars(import_module(module.name)).values():
            if isinstance(member, type) and issubclass(member, base) and "name" in vars(member):
                found[vars(member)["name"]] = member
    for entry in sorted(entry_points(group=group), key=lambda entry: entry.name):
        mend = "mend or uninstall the package that provides it."
        try:
            plugin = entry.load()
        except Exception as error:
            raise InputError(entry.value, Fault(group, f"the plug-in cannot be loaded ({error})", mend)) from error
        name = getattr(plugin, "name", None)
        if not (isinstance(plugin, type) and issubclass(plugin, base) and name):
            raise InputError(entry.value, Fault(group, f"not a subclass of {base.__name__} with a name", mend))
        if name in found:
            raise InputError(entry.value, Fault(group, f'another plug-in is called "{name}"', mend))
        found[name] = plugin
    return found
