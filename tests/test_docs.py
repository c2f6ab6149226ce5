import doctest
import importlib
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from django.apps import apps

from analysis.kinds import kind_names
from depmath.rules import Rule

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
LINK = r"\]\((?!https?:)([^)#]*)#?([^)]*)\)"
NOTEBOOK = (DOCS / "notebook.md").read_text(encoding="utf-8")


def test_the_notebook_examples_print_what_the_page_shows():
    blocks = re.findall(r"```pycon\n(.*?)```", NOTEBOOK, re.DOTALL)
    assert 2 * len(blocks) == NOTEBOOK.count("```")
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "notebook.md", None, 0)
    assert doctest.DocTestRunner().run(examples) == (0, NOTEBOOK.count(">>> "))


@pytest.mark.parametrize(
    "package", sorted((ROOT / "depmath").glob("*/__init__.py")), ids=lambda p: p.parent.name
)
def test_the_notebook_page_points_to_public_names_of_every_package(package):
    name = f"depmath.{package.parent.name}"
    (row,) = re.findall(rf"^\| `{name}` \|(.*)", NOTEBOOK, re.MULTILINE)
    assert set(re.findall(r"`(\w+)`", row)) <= set(importlib.import_module(name).__all__)


def anchors_of(path):
    headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere_and_every_page_is_linked():
    pages, linked, broken = [*ROOT.glob("*.md"), *DOCS.rglob("*.md")], set(), []
    for page in pages:
        for file, anchor in re.findall(LINK, page.read_text(encoding="utf-8")):
            target = (page.parent / file).resolve() if file else page
            linked.add(target)
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{page.name}: {file}#{anchor}")
    assert broken == []
    assert set(pages) - linked <= {ROOT / "README.md"}


def test_the_index_of_methods_lists_every_kind():
    index = (DOCS / "methods.md").read_text(encoding="utf-8")
    first_column = "".join(re.findall(r"^\|([^|]*)", index, re.MULTILINE))
    assert sorted(re.findall(r"`([\w-]+)`", first_column)) == list(kind_names())


def test_the_upgrade_steps_list_every_rule_with_its_release():
    page = (DOCS / "upgrading.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| ([\d.]+) \| `(\w+)` \|", page, re.MULTILINE)
    assert sorted(listed) == sorted((rule.release, rule.code) for rule in Rule)


def our_models():
    ours = (app for app in apps.get_app_configs() if Path(app.path).parent == ROOT)
    return [model for app in ours for model in app.get_models()]


def test_the_data_model_lists_every_model_under_its_app_with_its_relations():
    page, listed = (DOCS / "data-model.md").read_text(encoding="utf-8"), {}
    for app, text in re.findall(r"^## (\w+)\n(.*?)(?=^## |\Z)", page, re.MULTILINE | re.DOTALL):
        for name, related in re.findall(r"^\| `(\w+)` \|.*\|(.*)\|$", text, re.MULTILINE):
            listed[f"{app}.{name}"] = set(re.findall(r"\w+", related)) - {"User"}
    assert listed == {
        model._meta.label: {
            field.related_model.__name__
            for field in (*model._meta.fields, *model._meta.many_to_many)
            if field.is_relation
        }
        - {"User"}
        for model in our_models()
    }


def test_the_diagram_shows_every_model():
    boxes = ElementTree.parse(DOCS / "data-model.svg").iterfind("*[@id='models']/{*}text")
    assert sorted(box.text for box in boxes) == sorted(model.__name__ for model in our_models())
