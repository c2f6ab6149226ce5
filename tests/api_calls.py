"""Every operation of the OpenAPI schema, as a request that succeeds on a `World`."""

import json
import re
from dataclasses import dataclass, field, replace
from functools import cache
from urllib.parse import quote

from django.core.files.base import ContentFile
from django.db import transaction
from django.test.client import BOUNDARY, MULTIPART_CONTENT, RequestFactory, encode_multipart

from accounts.findings import open_findings
from accounts.importing import flow
from accounts.models import Utility
from accounts.reading import ReadOptions
from depstudy.api.views import SchemaView
from studies.life_spans import units_of
from studies.loading import load_inputs
from studies.models import Study
from studies.selections import select
from tests.cast import run_jobs
from tests.filings.guests import copy_now
from tests.routes import all_routes

ROOT = "/api/v1/"
LEDGER = b"account,year,additions,retirements\n399,2019,100,0\n399,2020,100,5\n"


@cache
def openapi():
    return SchemaView.as_view()(RequestFactory().get("/")).data


def resolved(schema):
    if "$ref" not in schema:
        return schema
    return openapi()["components"]["schemas"][schema["$ref"].rpartition("/")[2]]


@dataclass(frozen=True)
class Call:
    method: str
    path: str
    url: str
    body: object = None
    query: dict = field(default_factory=dict)

    def __str__(self):
        return f"{self.method.upper()} {self.path.removeprefix(ROOT)}"

    @property
    def operation(self):
        return openapi()["paths"][self.path][self.method]

    @property
    def body_fields(self):
        contents = self.operation.get("requestBody", {}).get("content", {}).values()
        return next((resolved(content["schema"])["properties"] for content in contents), {})

    @property
    def query_fields(self):
        parameters = self.operation.get("parameters", ())
        return {p["name"]: p["schema"] for p in parameters if p["in"] == "query"}

    @property
    def is_upload(self):
        return "file" in self.body_fields

    def with_body(self, **values):
        return replace(self, body=self.body | values)

    def with_query(self, **values):
        return replace(self, query=self.query | values)

    def send(self, client, **options):
        """Whatever it changes is rolled back. A body of bytes is sent as it is."""
        content, content_type = self.body, "application/json"
        if self.is_upload and isinstance(content, dict):
            parts = {k: json.dumps(v) for k, v in content.items() if not isinstance(v, bytes)}
            parts |= {k: ContentFile(v, "x.csv") for k, v in content.items() if k not in parts}
            content, content_type = encode_multipart(BOUNDARY, parts), MULTIPART_CONTENT
        elif not isinstance(content, bytes):
            content = b"" if content is None else json.dumps(content)
        query = "&".join(
            f"{name}={quote(str(value), errors='surrogatepass')}"
            for name, value in self.query.items()
        )
        with transaction.atomic():
            response = client.generic(
                self.method.upper(), f"{self.url}?{query}", content, content_type, **options
            )
            transaction.set_rollback(True)
        return response


def all_calls(world):
    """Adds to the world what some of them need, such as an import that is not committed."""
    urls = [route.url for route in all_routes(world) if route.is_api]
    special = _special(world)
    for path, operations in openapi()["paths"].items():
        pattern = re.sub(r"\{\w+\}", r"[\\w-]*\\d", path)
        url = next(url for url in urls if re.fullmatch(pattern, url))
        for method in operations:
            call = Call(method, path, url, {} if method in ("post", "patch") else None)
            given = dict(special.pop(str(call), {}))
            if record := given.pop("on", None):
                call = replace(call, url=re.sub(r"/\d+/", f"/{record.pk}/", url))
            yield call.with_body(**given) if given and method != "get" else call.with_query(**given)
    assert not special, "These are not in the schema"


def _special(world):
    """The least that each request needs, and the record it is `on` if not the world's usual one."""
    cast, selection, reason = world.cast, world.selection, {"reason": "Why"}
    organization, utility, account, version = (
        {name: getattr(world, name).pk}
        for name in ("organization", "utility", "account", "version")
    )
    cast.admin.is_operator = True
    cast.admin.save()
    rows = [(2000, 2000, "addition", 50), (2000, 2001, "transfer", -5)]
    plant = cast.account([*rows, (2000, 2001, "sale", 4), (2000, 2001, "gross_salvage", 3)], "311")
    plant.site = "Mill"
    plant.save()
    terms = {"curve": "30-R2", "net_salvage_percent": 0}
    select(cast.analyst, cast.study, plant, 0, parameters=terms, book_reserve=10)
    pending = flow.upload(cast.analyst, cast.utility, ContentFile(LEDGER, "x.csv"), ReadOptions())
    run_jobs()
    [unit] = units_of(world.study, load_inputs(world.study))
    empty = Utility.objects.create(organization=cast.organization, name="Empty")
    idle = Utility.objects.create(organization=cast.organization, name="Idle")
    bare = idle.accounts.create(number="390", title="Bare")
    unfiled = Study.objects.create(utility=cast.utility, title="Unfiled", year=2020)
    with world.version.archive.open("rb") as archive:
        archived = archive.read()
    table = {"name": "x", "source": "x", "ages": [0, 9], "percent_surviving": [100, 0]}
    return {
        "POST organizations/": {"name": "x"},
        "POST invitations/": organization | {"email": "x@example.com", "role": "viewer"},
        "POST tokens/": {"name": "x"},
        "POST utilities/": organization | {"name": "x"},
        "DELETE utilities/{id}/": {"on": empty},
        "POST accounts/": utility | {"number": "9", "title": "x"},
        "DELETE accounts/{id}/": {"on": bare},
        "POST imports/": utility | {"file": LEDGER},
        "POST imports/{id}/reread/": {"on": pending, "options": {}},
        "POST imports/{id}/commit/": {"on": pending},
        "DELETE imports/{id}/": {"on": pending},
        "POST import-mappings/": utility | {"name": "x", "options": {}},
        "POST batches/{id}/withdraw/": reason,
        "POST corrections/": reason | {"transaction": world.transaction.pk, "amount": 1},
        "POST exclusions/": reason | account | {"scope": "years", "first": 2010, "from_life": True},
        "POST inclusions/": reason
        | {"account": plant.pk, "retirement_class": "sale", "in_salvage": True},
        "POST combinations/": reason | utility | {"accounts": [world.account.pk, plant.pk]},
        "POST explanations/": reason | utility | {"finding": open_findings(cast.utility)[0].id},
        "POST curve-tables/": organization | table,
        "POST runs/": account | {"kind": "curve-fit"},
        "POST studies/": utility | {"title": "x", "year": 2020},
        "DELETE studies/{id}/": {"on": unfiled},
        "POST studies/{id}/next/": {"title": "x", "year": 2021},
        "POST studies/{id}/life-spans/": {
            "site": "Mill",
            "revision": unit.revision,
            "life_span": {"final_retirement": "2040-06-30"},
        },
        "POST studies/{study_id}/accept/": {
            "accounts": [account | {"revision": selection.revision}]
        },
        "POST studies/{study_id}/narrative/": {"section": "introduction", "text": "x"}
        | {"revision": world.narrative.revision},
        "POST studies/{study_id}/filing/": {"note": "x", "accept_open_items": True},
        "POST selections/": account | {"study": unfiled.pk},
        "PATCH selections/{id}/": {"revision": selection.revision},
        "POST archive-imports/": organization | {"file": archived},
        "POST shares/": version | {"kind": "link", "name": "x"},
        "POST questions/": version | {"subject": "x", "text": "x", "exhibit": "Summary"},
        "POST questions/{id}/reply/": {"text": "x"},
        "DELETE scenarios/{id}/": {
            "on": copy_now(world.cast.analyst, world.version, organization=world.organization)
        },
        "POST scenarios/": version | {"title": "x"},
    }
