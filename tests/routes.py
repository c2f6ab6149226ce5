"""Every address of the product, filled in with a world's records."""

from dataclasses import dataclass

from django.urls import URLResolver, get_resolver, reverse

SECRET_LINKS = {"setup", "invitation", "password-reset", "shared-link"}
SINGLE_SIGN_ON = {"openid_connect_login", "openid_connect_callback"}
NOT_FOR_MEMBERS = {"organization-new"} | SECRET_LINKS | SINGLE_SIGN_ON
NOT_FOR_MEMBERS |= {"mfa_deactivate_totp", "mfa_view_recovery_codes"}  # Need a second factor.
MANUAL = {"manual", "manual-search", "manual-page"}
"""Public text that reads no record. tests/depstudy/manual tries every address of these."""


@dataclass(frozen=True)
class Route:
    name: str
    url: str
    view: object
    names_a_record: bool

    @property
    def is_api(self):
        return self.name.startswith("api:")

    @property
    def writes(self):
        """The methods other than GET that are worth trying."""
        if not self.is_api:
            return ["post"]
        offered = getattr(self.view, "actions", None) or dir(self.view.cls)
        allowed = self.view.cls.http_method_names
        return [m for m in ("post", "put", "patch", "delete") if m in offered and m in allowed]


def route_names():
    return {name for name, _, _ in _patterns(get_resolver(), "", ())}


def all_routes(world):
    for name, parts, view in _patterns(get_resolver(), "", ()):
        if name in MANUAL:
            continue
        values = {part: _value(world, part, view) for part in parts}
        is_record = any(part == "pk" or part.endswith("_id") for part in parts)
        yield Route(name, reverse(name, kwargs=values), view, is_record)


def _value(world, part, view):
    if part == "pk":
        return getattr(world, view.cls.queryset.model._meta.model_name).pk
    return getattr(world, part[:-3]).pk if part.endswith("_id") else world.arguments[part]


def _patterns(resolver, prefix, outer_parts):
    for entry in resolver.url_patterns:
        parts = (*outer_parts, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            inner = f"{prefix}{entry.namespace}:" if entry.namespace else prefix
            yield from _patterns(entry, inner, parts)
        else:
            assert entry.name, f"{entry} needs a name"
            yield prefix + entry.name, parts, entry.callback
