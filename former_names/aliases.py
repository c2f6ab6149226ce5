"""Giving a module's functions, classes, attributes and arguments their former names as well."""

from collections.abc import Callable, Mapping
from functools import reduce, wraps
from operator import attrgetter
from types import ModuleType
from typing import Any


def add_former_names(module: ModuleType, renames: Mapping[str, str]) -> None:
    # Arguments first, so that a function's former name is given to the one that takes both.
    for former, present in sorted(renames.items(), key=lambda entry: "(" not in entry[0]):
        path, _, argument = former.removesuffix(")").partition("(")
        *owners, name = path.split(".")
        owner: Any = reduce(getattr, owners, module)
        if argument:
            if isinstance(getattr(owner, name), type):
                owner, name = getattr(owner, name), "__init__"
            setattr(owner, name, _taking(argument, present, getattr(owner, name)))
        elif owners:
            setattr(owner, name, _attribute_alias(present))
            if present in getattr(owner, "__dataclass_fields__", ()):
                owner.__setstate__ = _unpickling(
                    name, present, getattr(owner, "__setstate__", None)
                )
        else:
            setattr(module, name, getattr(module, present))
            if present in getattr(module, "__all__", ()):
                module.__all__.append(name)


def _attribute_alias(present: str) -> property:
    return property(attrgetter(present), lambda self, value: setattr(self, present, value))


def _unpickling(
    former: str, present: str, then: Callable[..., None] | None
) -> Callable[[Any, dict[str, Any]], None]:
    """A pickle restores fields by name, and would otherwise leave this one at its default."""

    def set_state(self: Any, state: dict[str, Any]) -> None:
        state = {present if name == former else name: value for name, value in state.items()}
        if then:
            then(self, state)
        else:
            vars(self).update(state)

    return set_state


def _taking(former: str, present: str, function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def taking_either(*arguments: Any, **named: Any) -> Any:
        if former in named:
            # It wins over `present`, which `dataclasses.replace` always passes too.
            named[present] = named.pop(former)
        return function(*arguments, **named)

    return taking_either
