"""Forms of the Data pages."""

from decimal import Decimal
from typing import Any

from django import forms

from access.models import Organization, User
from access.rules import Action
from accounts.models import Account, Transaction, Utility
from accounts.models.decisions import REASON_LENGTH
from accounts.records.entries import FIRST_YEAR, LAST_YEAR, NO_VINTAGE, TYPES
from accounts.records.functions import FUNCTIONS, likely_functions
from exhibits.formats import sentence_case


def _year(label: str, **options: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=FIRST_YEAR, max_value=LAST_YEAR, **options)


def _reason() -> forms.CharField:
    return forms.CharField(
        max_length=REASON_LENGTH,
        widget=forms.Textarea({"rows": 3}),
        help_text="Filed with the study, so write it for a reviewer.",
    )


class RenameUtilityForm(forms.Form):
    name = forms.CharField(max_length=200)


class UtilityForm(RenameUtilityForm):
    organization = forms.ModelChoiceField(
        Organization.objects.none(), empty_label=None, help_text="Whose members can see it."
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choice: Any = self.fields["organization"]
        choice.queryset = Organization.objects.restrict(user, Action.CHANGE)


class AccountForm(forms.Form):
    number = forms.CharField(max_length=40, help_text="As the utility writes it, such as 364.10.")
    title = forms.CharField(max_length=200, required=False)
    function = forms.ChoiceField(
        choices={"": "By its FERC number"} | FUNCTIONS,
        required=False,
        help_text="Schedules are subtotalled by function.",
    )
    site = forms.CharField(
        label="Plant site", max_length=100, required=False, help_text="If it is studied by site."
    )
    unit = forms.CharField(max_length=100, required=False, help_text="The generating unit, if any.")

    def apply(self, account: Account) -> Account:
        for name, value in self.cleaned_data.items():
            setattr(account, name, value)
        if not account.function:
            numbers = [account.number, *account.utility.accounts.values_list("number", flat=True)]
            account.function = likely_functions(numbers)[account.number]
        return account


class ReasonForm(forms.Form):
    reason = _reason()


class WithdrawalForm(forms.Form):
    reason = forms.CharField(max_length=1000)


class EntryForm(forms.Form):
    type = forms.ChoiceField(choices={kind: sentence_case(kind) for kind in TYPES})
    year = _year("Year")
    vintage = _year("Vintage", required=False, help_text="Blank if it is not known.")
    amount = forms.DecimalField(
        max_digits=15, decimal_places=2, help_text="Dollars. A retirement or a sale is positive."
    )
    quantity = forms.FloatField(required=False, help_text="Units, if they are counted.")
    reason = _reason()

    @staticmethod
    def initial_for(entry: Transaction) -> dict[str, Any]:
        return {
            "type": entry.type,
            "year": entry.year,
            "vintage": entry.vintage or None,
            "amount": Decimal(entry.cents).scaleb(-2),
            "quantity": entry.quantity,
        }

    def values(self) -> dict[str, Any]:
        """As the services take them."""
        values = dict(self.cleaned_data)
        cents = int(values.pop("amount") * 100)
        return values | {"cents": cents, "vintage": values["vintage"] or NO_VINTAGE}


class ExcludeForm(forms.Form):
    from_life = forms.BooleanField(label="From life analysis", required=False, initial=True)
    from_salvage = forms.BooleanField(label="From salvage analysis", required=False)
    reason = _reason()


class ExcludeSpanForm(ExcludeForm):
    first = _year("From")
    last = _year("To", required=False, help_text="Blank for a single one.")
    field_order = ["first", "last"]


class ExcludeYearsForm(ExcludeSpanForm):
    accounts = forms.ModelMultipleChoiceField(
        Account.objects.none(),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Tick none to take every account.",
    )

    def __init__(self, utility: Utility, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choice: Any = self.fields["accounts"]
        choice.queryset = utility.accounts.filter(is_withdrawn=False)


class UndoForm(forms.Form):
    everywhere = forms.BooleanField(required=False)

    def __init__(self, others: int, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["everywhere"].label = f"Undo it in the other accounts too ({others:,})"
        if not others:
            del self.fields["everywhere"]


class CombineForm(forms.Form):
    accounts = forms.ModelMultipleChoiceField(
        Account.objects.none(), widget=forms.CheckboxSelectMultiple
    )
    reason = _reason()

    def __init__(self, utility: Utility, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choice: Any = self.fields["accounts"]
        combined = utility.combinations.filter(undone_at=None)
        choice.queryset = utility.accounts.exclude(combinations__in=combined)
