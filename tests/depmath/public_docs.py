"""The public names of a package, each with its docstring and annotations, read from the source."""

import ast
import importlib
import inspect
import pkgutil
import re
import sys
from dataclasses import dataclass
from enum import Enum
from functools import cache


@dataclass(frozen=True)
class PublicName:
    path: str
    docstring: str
    annotations: str


def public_names(package):
    """What the top-level modules offer, and the classes that those return, hold or inherit from."""
    root = importlib.import_module(package)
    children = pkgutil.iter_modules(root.__path__, f"{package}.")
    modules = [root, *(importlib.import_module(child.name) for child in children)]
    waiting = [_source_of(module, name) for module in modules for name in _offered(module)]
    seen, found = set(), []
    while waiting:
        module, name = entry = waiting.pop()
        if entry in seen:
            continue
        seen.add(entry)
        node, docstring = _definitions(_tree(module))[name]
        path, value, nodes = f"{module.__name__}.{name}", getattr(module, name), [node]
        if not name.startswith("_") or name.endswith("__"):
            found.append(PublicName(path, docstring, _annotations(node)))
        if isinstance(node, ast.ClassDef):
            waiting += [(sys.modules[c.__module__], c.__name__) for c in _lineage(value, package)]
            for member, (inner, _) in _members(value).items():
                said = _member_docstring(value, member, package)
                found.append(PublicName(f"{path}.{member}", said, _annotations(inner)))
                nodes.append(inner)
        for word in re.findall(r"\w+", " ".join(map(_result, nodes))):
            if inspect.isclass(held := getattr(module, word, None)) and _is_in(held, package):
                waiting.append((sys.modules[held.__module__], held.__name__))
    return sorted(found, key=lambda name: name.path)


def _offered(module):
    """`__all__` as the source has it, since former names are added to it on import."""
    defined = _definitions(_tree(module))
    if "__all__" in defined:
        return ast.literal_eval(defined["__all__"][0].value)
    return filter(_is_public, defined)


def _is_public(name):
    return not name.startswith("_")


def _is_in(cls, package):
    return cls.__module__.partition(".")[0] == package


def _lineage(cls, package):
    return [base for base in cls.__mro__ if _is_in(base, package)]


@cache
def _tree(module):
    return ast.parse(inspect.getsource(module))


def _source_of(module, name):
    """Follows imports to the module that defines the name, since a constant does not know it."""
    for node in _tree(module).body:
        for alias in node.names if isinstance(node, ast.ImportFrom) else ():
            if (alias.asname or alias.name) == name:
                return _source_of(importlib.import_module(node.module), alias.name)
    return module, name


@cache
def _definitions(scope):
    """By name, each definition and its docstring. An assignment's is the string after it."""
    found = {}
    for node, after in zip(scope.body, [*scope.body[1:], None], strict=False):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            found[node.name] = node, ast.get_docstring(node) or ""
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            said = ast.get_docstring(ast.Module([after], [])) or ""
            target = node.target if isinstance(node, ast.AnnAssign) else node.targets[0]
            found |= {n.id: (node, said) for n in ast.walk(target) if isinstance(n, ast.Name)}
    return found


def _class_node(cls):
    return _definitions(_tree(sys.modules[cls.__module__]))[cls.__name__][0]


def _members(cls):
    """A class's own public members, with what its `__init__` sets. An enum's choices are none."""
    defined = _definitions(_class_node(cls))
    members = {
        node.attr: (node, "")
        for node in (ast.walk(defined["__init__"][0]) if "__init__" in defined else ())
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
    }
    choices = cls.__members__ if issubclass(cls, Enum) else ()
    return {n: m for n, m in (members | defined).items() if _is_public(n) and n not in choices}


def _member_docstring(cls, name, package):
    """Its own or a base's. A field also has the sentences of its class's docstring that name it."""
    for base in _lineage(cls, package):
        node, said = _members(base).get(name, (None, ""))
        if node and not isinstance(node, ast.FunctionDef):
            sentences = re.split(r"(?<=\.)\s+", ast.get_docstring(_class_node(base)) or "")
            said = " ".join([said, *(s for s in sentences if f"`{name}`" in s)]).strip()
        if said:
            return said
    return ""


def _result(node):
    annotation = getattr(node, "returns", None) or getattr(node, "annotation", None)
    return ast.unparse(annotation) if annotation else ""


def _annotations(node):
    arguments = ast.walk(node.args) if isinstance(node, ast.FunctionDef) else ()
    return " ".join(filter(None, map(_result, [node, *arguments])))
