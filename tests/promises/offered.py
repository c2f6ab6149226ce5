"""What this checkout offers to programs and to stored jobs, a line for each thing."""

import argparse
import ast
import dataclasses
import importlib
import inspect
import pkgutil
import re

from django.urls import URLResolver, get_resolver

import depmath
from depstudy.cli import COMMANDS
from tests.live import ROOT
from tests.promises.pins import REQUIRES

PACKAGES = (
    *("depmath", "exhibits", "access", "jobs", "accounts"),
    *("analysis", "studies", "filings", "depstudy"),
)
_MODULE = rf"(?:{'|'.join(PACKAGES)})(?:\.\w+)*"


def depmath_names():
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
            if p.default is p.empty and p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
                yield f"{name}{REQUIRES}{p.name if p.kind is p.KEYWORD_ONLY else position}"
    if inspect.isclass(value):
        for member, definition in vars(value).items():
            if not member.startswith("_"):
                yield from described(
                    f"{name}.{member}", getattr(definition, "__func__", definition)
                )


def documented_names():
    """What the manual imports in its examples, or names by a dotted path."""
    for page in (*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")):
        text = page.read_text(encoding="utf-8")
        paths = re.findall(rf"`({_MODULE}\.\w+)[`(]", text)
        listed = re.findall(rf"from ({_MODULE}) import ([\w, ]+)", text)
        listed += re.findall(rf"^\| `({_MODULE})` \| ((?:`\w+`(?:, )?)+) \|$", text, re.MULTILINE)
        paths += [f"{module}.{name}" for module, row in listed for name in re.findall(r"\w+", row)]
        for path in paths:
            if not re.search(r"\.(py|sqlite3|log|zip|json|toml)$", path):
                value = pkgutil.resolve_name(path)
                yield from described(path, value) if inspect.isfunction(value) else [path]


def job_handlers():
    """A job's row holds its handler's path and its arguments by name."""
    for path in (path for package in PACKAGES for path in ROOT.glob(f"{package}/**/*.py")):
        source = path.read_text(encoding="utf-8")
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for node in ast.parse(source).body if "work: Work" in source else ():
            if isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
                first, *arguments = [argument.arg for argument in node.args.args] or [None]
                if first == "work":
                    yield f"{module}.{node.name}"
                    yield from (f"{module}.{node.name}(*: {name})" for name in arguments)
                    required = arguments[: len(arguments) - len(node.args.defaults)]
                    yield from (f"{module}.{node.name}{REQUIRES}{name}" for name in required)


def command_flags():
    for command in COMMANDS:
        name = "depstudy " + command.__name__.rpartition(".")[2].replace("_", "-")
        parser = argparse.ArgumentParser(add_help=False)
        command.add_arguments(parser)
        yield name
        positional = [action for action in parser._actions if not action.option_strings]
        for action in parser._actions:
            for flag in action.option_strings or [f"<argument {positional.index(action) + 1}>"]:
                yield f"{name} {flag}"
                if action.required:
                    yield f"{name}{REQUIRES}{flag}"
                yield from (f"{name} {flag} {choice}" for choice in action.choices or ())


def page_routes(resolver=None, prefix="/"):
    """Each address with its name. Those of the API are pinned by its schema."""
    for entry in (resolver or get_resolver()).url_patterns:
        if not isinstance(entry, URLResolver):
            yield f"{prefix}{entry.pattern} {entry.name}"
        elif entry.namespace != "api":
            yield from page_routes(entry, f"{prefix}{entry.pattern}")
