"""What programs rely on stays as it is. `UPDATE_PINS=1` records additions, but never a removal."""

import dataclasses
import importlib
import inspect
import os
import pkgutil
from itertools import zip_longest

import pytest
from django.core.management import call_command
from django.db import connection
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiYamlRenderer

import depmath
from tests.live import ROOT


def pinned(relative_path, current):
    path = ROOT / relative_path
    if os.environ.get("UPDATE_PINS"):
        path.write_text(current, encoding="utf-8", newline="\n")
    return path.read_text(encoding="utf-8")


def test_the_openapi_schema_is_valid_and_is_the_committed_one(db):
    call_command("spectacular", validate=True, fail_on_warn=True, file=os.devnull)
    if connection.vendor != "sqlite":
        pytest.skip("the limits of integer fields are the database's, and SQLite's are pinned")
    schema = SchemaGenerator().get_schema(public=True)
    current = OpenApiYamlRenderer().render(schema, renderer_context={}).decode()
    # Line by line, since a diff of the whole takes minutes to print.
    committed = pinned("docs/openapi.yaml", current)
    for number, (now, then) in enumerate(zip_longest(current.split("\n"), committed.split("\n"))):
        assert now == then, f"line {number + 1}"


def test_the_models_need_no_migration(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)


def public_names():
    """Every name that a top-level module of depmath offers, with each argument and its position."""
    for found in pkgutil.iter_modules(depmath.__path__, "depmath."):
        module = importlib.import_module(found.name)
        own = [n for n, v in vars(module).items() if getattr(v, "__module__", "") == found.name]
        for name in getattr(module, "__all__", own):
            if not name.startswith("_"):
                yield from described(f"{found.name}.{name}", getattr(module, name))


def described(name, value):
    yield name
    if inspect.isfunction(value) or (inspect.isclass(value) and dataclasses.is_dataclass(value)):
        parameters = [p for p in inspect.signature(value).parameters.values() if p.name != "self"]
        for position, p in enumerate(parameters):
            yield f"{name}({'*' if p.kind is p.KEYWORD_ONLY else position}: {p.name})"
    if inspect.isclass(value):
        for member, definition in vars(value).items():
            if not member.startswith("_"):
                yield from described(
                    f"{name}.{member}", getattr(definition, "__func__", definition)
                )


def test_depmath_keeps_every_public_name_and_argument():
    path, current = "tests/released/depmath_names.txt", set(public_names())
    assert set((ROOT / path).read_text(encoding="utf-8").splitlines()) - current == set()
    assert current == set(pinned(path, "\n".join(sorted(current)) + "\n").splitlines())
