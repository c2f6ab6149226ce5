"""Forms that choose the experience for analysis: excluding some, or combining accounts."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.template.defaultfilters import pluralize

from access.models import UserRequest
from access.rules import fetch
from accounts import decisions
from accounts.forms import reason_field, year_field
from accounts.models import Account, Utility
from accounts.records.plant_records import AFFECTED_TYPES
from accounts.views.frame import decided, decision_page
from accounts.views.transactions import chosen_by, totals_in_words
from exhibits.forms import posted, refusals_on

_SPAN_INTROS = {
    "years": "Life tables lose these years' exposures and retirements; salvage analysis loses "
    "their retirements, salvage and removal cost. For one event, exclude its transactions.",
    "vintages": "These vintages leave the analysis wholly, with their exposures. Their plant stays "
    "in the account and goes on accruing.",
}


class ExcludeForm(forms.Form):
    from_life = forms.BooleanField(label="From life analysis", required=False, initial=True)
    from_salvage = forms.BooleanField(label="From salvage analysis", required=False)
    reason = reason_field()


class ExcludeSpanForm(ExcludeForm):
    first = year_field("From")
    last = year_field("To", required=False, help_text="Blank for a single one.")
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


class CombineForm(forms.Form):
    accounts = forms.ModelMultipleChoiceField(
        Account.objects.none(), widget=forms.CheckboxSelectMultiple
    )
    reason = reason_field()

    def __init__(self, utility: Utility, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choice: Any = self.fields["accounts"]
        combined = utility.combinations.filter(undone_at=None)
        choice.queryset = utility.accounts.exclude(combinations__in=combined)


def exclude_span(request: UserRequest, account_id: int, scope: str) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    form = ExcludeSpanForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            decisions.exclude(request.user, account, scope, **form.cleaned_data)
            return decided(request, account, "Excluded.")
    return decision_page(request, form, account, f"Exclude {scope}", "Exclude", _SPAN_INTROS[scope])


def exclude_years(request: UserRequest, utility_id: int) -> HttpResponse:
    """Excludes the same years from several accounts at once, as for a storm."""
    utility = fetch(request, Utility, pk=utility_id)
    form = ExcludeYearsForm(utility, posted(request))
    if form.is_valid():
        with refusals_on(form):
            asked = form.cleaned_data
            accounts = list(asked.pop("accounts") or utility.accounts.all())
            count = len(decisions.exclude_years(request.user, accounts, **asked))
            return decided(request, utility, f"Excluded from {count:,} account{pluralize(count)}.")
    return decision_page(request, form, utility, "Exclude years", "Exclude", _SPAN_INTROS["years"])


def exclude_transactions(request: UserRequest, account_id: int) -> HttpResponse:
    """Excludes the transactions that the query string picks out, as on the Transactions page."""
    account = fetch(request, Account, pk=account_id)
    rows, form = chosen_by(request.GET, account).rows, ExcludeForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            asked = form.cleaned_data
            decisions.exclude(request.user, account, "transactions", transactions=rows, **asked)
            return decided(request, account, "Excluded.")
    chosen = "; ".join(totals_in_words(rows.filter(type__in=AFFECTED_TYPES["salvage"])))
    intro = (
        f"Chosen: {chosen or 'nothing that can be excluded'}. "
        "An excluded retirement still leaves the plant, but is no evidence of life. For salvage, "
        "exclude a retirement together with its salvage and removal cost."
    )
    return decision_page(request, form, account, "Exclude transactions", "Exclude", intro)


def combine(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    form = CombineForm(utility, posted(request), initial={"accounts": request.GET.getlist("with")})
    if form.is_valid():
        with refusals_on(form):
            asked = form.cleaned_data
            decisions.combine(request.user, list(asked["accounts"]), asked["reason"])
            return decided(request, utility, "Combined.")
    intro = (
        "Life and salvage analyses of any of these accounts will use the records of them all. Each "
        "keeps its own plant, selection and accruals. If one is unaged, so is the combination."
    )
    return decision_page(request, form, utility, "Combine accounts for analysis", "Combine", intro)
