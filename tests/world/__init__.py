"""One record of every kind that an address can name, all private to the cast's organization.

Each module here has `build(world)`, and may list the modules it `NEEDS`. A page's address names a
record as `<model>_id`; an endpoint's `pk` is of its view's model.
"""

import importlib
import pkgutil


class World:
    def __init__(self, cast):
        self.cast = cast
        self.records = {}
        self.arguments = {}
        """Values for the parts of addresses that are not ids."""
        self._built = set()
        for module in pkgutil.iter_modules(__path__):
            self._build(module.name)

    def add(self, *records):
        self.records |= {record._meta.model_name: record for record in records}

    def __getattr__(self, model_name):
        if model_name not in self.records:
            raise AttributeError(f"No module of tests/world adds a {model_name}")
        return self.records[model_name]

    def _build(self, name):
        if name not in self._built:
            self._built.add(name)
            module = importlib.import_module(f"{__name__}.{name}")
            for needed in getattr(module, "NEEDS", ["core"]):
                self._build(needed)
            module.build(self)
