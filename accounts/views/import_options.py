"""The form for correcting how a file is read."""

from typing import Any, get_args

from django import forms

from accounts.models import Import
from accounts.reading import SPECS, Meaning, ReadOptions, Role
from accounts.reading.options import Encoding, Signed
from accounts.records.entries import type_words
from depmath.problems import InputError
from exhibits.formats import sentence_case

_AUTOMATIC, _ASKED = "Work it out", "Ask, if it matters"
_NEVER_GUESSED = {
    "percents",
    "fiscal_years",
    "date_order",
    "adjustment_years",
    "first_age",
    "similar_accounts",
    "special_columns",
}
_ROLE_NAMES = {
    Role.IGNORE: "Not used",
    Role.VINTAGE: "Vintage / in service",
    Role.YEAR: "Year of activity",
    Role.PERIOD: "Month or quarter",
    Role.CODE: "Type, or code",
    Role.RETIREMENT_CLASS: "Class of retirement",
    Role.BALANCE: "Closing balance",
    Role.RESERVE: "Book reserve",
    Role.NET_SALVAGE: "Net salvage, in dollars",
    Role.NET_REMOVAL_COST: "Net removal cost, in dollars",
}
_SEPARATORS = {",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar", " ": "Spaces"}
_SEPARATORS |= {"~": "Tilde", "^": "Caret", ":": "Colon", "fixed": "Fixed width"}
_SIGNS = {
    "positive": "Positive",
    "negative": "Negative",
    "either": "Either; no reversals",
    "accounts": "Each account in its own way",
}
_RETIREMENT_SIGNS = _SIGNS | {"balances": "Each as its balance shows"}
_CHOICES: dict[str, tuple[str, dict[Any, str]]] = {
    "layout": ("Layout", {layout.value: spec.title for layout, spec in SPECS.items()}),
    "encoding": ("Encoding", {name: name for name in get_args(Encoding)}),
    "separator": ("Separator", _SEPARATORS),
    "decimal_mark": ("Decimal mark", {".": "Point: 1,234.50", ",": "Comma: 1.234,50"}),
    "scale": ("Amounts are in", {1: "Dollars", 1000: "Thousands", 1_000_000: "Millions"}),
    "percents": ("2.5% is written", {"percent": "2.5", "fraction": "0.025"}),
    "fiscal_years": ("2019/20 counts as", {"first": "2019", "last": "2020"}),
    "date_order": ("01/02/2040 is in", {"month_first": "January", "day_first": "February"}),
    "first_age": (
        "A matrix's first age is",
        {
            "installed": "The amount installed",
            "same_year": "The year of installation",
            "next_year": "The year after",
        },
    ),
    "similar_accounts": ("364.1 and 364.10 are", {"same": "One account", "separate": "Two"}),
    "special_columns": (
        "Columns of special retirements are",
        {"apart": "Added to the plain one", "included": "Part of the plain one"},
    ),
    "adjustment_years": (
        "Corrections count in",
        {"restate": "Their adjustment year", "as_booked": "Their activity year"},
    ),
}
_NUMBERS = {
    "year": "Year, if the file has none",
    "first_year": "First year to import",
    "last_year": "Last year to import",
    "header_row": "Header row (0 for none)",
    "two_digit_years_end": "Two-digit years run up to",
}
_SWITCHES = {
    "fill_down": "A blank account or year repeats the one above",
    "bridge_gaps": "Enter an adjustment where an opening balance is not the last closing balance",
    "work_back": "Work opening balances back from the last survivors",
}
_ONLY_FOR_TEXT = ("encoding", "separator", "column_starts")
_EVERYDAY = {"layout", "sheet", "utility", "account", "first_year", "last_year"}


class OptionsForm(forms.Form):
    """An import's options. It shows what was detected, and saves only what the analyst changes."""

    def __init__(self, record: Import, data: Any = None) -> None:
        super().__init__(data)
        self.chosen, self.review = ReadOptions.parse(record.options), record.review
        self.preview = self.review.get("preview") or {}
        self.codes = self.review.get("codes") or {
            code: meaning.value for code, meaning in self.chosen.codes.items()
        }
        self._add_settings()
        self._settings = list(self.fields)
        roles = {role.value: _ROLE_NAMES.get(role, sentence_case(role)) for role in Role}
        # Whether a column holds classes may show only in rows below the preview.
        found = self.review.get("options", {}).get("columns", {})
        for i, label in enumerate(self.preview.get("labels", [])):
            if i not in self.preview["matrix_columns"]:
                role = self.preview["roles"][i]
                if found and Role.RETIREMENT_CLASS in (role, found.get(label)):
                    role = found.get(label, Role.IGNORE)
                self._add(f"column_{i}", label, roles, role, blank=None)
        meanings = {meaning.value: sentence_case(type_words(meaning)) for meaning in Meaning}
        for i, (code, meaning) in enumerate(self.codes.items()):
            self._add(f"code_{i}", code, meanings, meaning, blank="Choose…")

    def settings(self) -> dict[str, list[forms.BoundField]]:
        asked = self.review.get("question", {}).get("option")
        # A warning whose code is the name of an option advises using that option.
        advised = [warning["code"] for warning in self.review.get("notices", [])]
        shown = [name for name in self._settings if name in (*_EVERYDAY, asked, *advised)]
        # How text is decoded and divided does not arise in a workbook.
        moot = _ONLY_FOR_TEXT if self.preview.get("sheets") else ()
        rest = [name for name in self._settings if name not in (*shown, *moot)]
        return {"everyday": [self[n] for n in shown], "rare": [self[n] for n in rest]}

    def columns(self) -> list[tuple[str, forms.BoundField | None]]:
        return [
            (label, self[f"column_{i}"] if f"column_{i}" in self.fields else None)
            for i, label in enumerate(self.preview.get("labels", []))
        ]

    def code_fields(self) -> list[forms.BoundField]:
        return [self[f"code_{i}"] for i in range(len(self.codes))]

    def options(self) -> ReadOptions:
        data = self.cleaned_data
        values = {
            name: data[name]
            for name in ReadOptions.model_fields
            if data.get(name) not in (None, "")
        }
        if "column_starts" in values:
            values["column_starts"] = values["column_starts"].replace(",", " ").split()
        if "scale" in values:
            values["scale"] = int(values["scale"])
        values["signs"] = {kind: s for kind in get_args(Signed) if (s := data[f"sign_{kind}"])}
        codes = {code: m for i, code in enumerate(self.codes) if (m := data[f"code_{i}"])}
        is_answer = "question" in self.review or any(
            n.startswith("code_") for n in self.changed_data
        )
        values["codes"] = codes if is_answer else self.chosen.codes
        values["classes"] = self.chosen.classes
        values["columns"] = self.chosen.columns | {
            label: data[field.name]
            for label, field in self.columns()
            if field and field.name in self.changed_data and data[field.name]
        }
        return ReadOptions.parse(values)

    def _add_settings(self) -> None:
        chosen, found = self.chosen.model_dump(mode="json"), self.review.get("options", {})
        found = {"layout": self.preview.get("layout")} | found
        lists = dict(_CHOICES)
        for name, label, texts in (
            ("sheet", "Sheet", self.preview.get("sheets", [])),
            ("utility", "Utility", self.review.get("utilities", [])),
        ):
            if len(texts) > 1 or chosen[name]:
                lists[name] = (label, {text: text for text in (*texts, chosen[name]) if text})
        for name, (label, choices) in lists.items():
            guess = None if chosen[name] else choices.get(found.get(name))
            blank = (
                f"{guess} (worked out)"
                if guess
                else _ASKED
                if name in _NEVER_GUESSED
                else _AUTOMATIC
            )
            self._add(name, label, choices, chosen[name], "All" if name == "utility" else blank)
        if Role.ACCOUNT not in self.preview.get("roles", []):
            self.fields["account"] = forms.CharField(
                label="Account number", required=False, initial=chosen["account"]
            )
        for name, label in _NUMBERS.items():
            self.fields[name] = forms.IntegerField(
                label=label, required=False, initial=chosen[name]
            )
        self.fields["column_starts"] = forms.CharField(
            label="Fixed-width columns start at",
            required=False,
            initial=", ".join(map(str, chosen["column_starts"] or [])),
            help_text="Such as 1, 8, 12, 30.",
        )
        for kind in get_args(Signed):
            label = f"Sign of {kind.replace('_', ' ')}"
            signs = _RETIREMENT_SIGNS if kind == "retirement" else _SIGNS
            self._add(f"sign_{kind}", label, signs, chosen["signs"].get(kind), _AUTOMATIC)
        for name, label in _SWITCHES.items():
            self.fields[name] = forms.BooleanField(
                label=label, required=False, initial=chosen[name]
            )

    def _add(
        self, name: str, label: str, choices: dict[Any, str], initial: Any, blank: str | None
    ) -> None:
        listed = [*([("", blank)] if blank else []), *choices.items()]
        self.fields[name] = forms.ChoiceField(
            label=label, choices=listed, initial=initial, required=False
        )


def answered(record: Import, choice: str) -> ReadOptions:
    """The import's options, with the numbered answer to its question."""
    choices = record.review.get("question", {}).get("choices", [])
    patch = {str(i): each["options"] for i, each in enumerate(choices)}.get(choice)
    if patch is None:
        raise InputError("That question is no longer open. Look at the import again.")
    return ReadOptions.parse(record.options).updated(patch)
