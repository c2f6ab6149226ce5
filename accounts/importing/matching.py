"""Which of the organization's utilities and accounts a file's names stand for."""

from collections import defaultdict

from accounts.models import Account, Utility
from accounts.reading import AccountKey, Question, Reading
from accounts.reading.rows.identity import lookalike
from accounts.reading.wording import quoted, some
from accounts.records.functions import likely_functions
from depmath.problems import ResultWarning


class Matching:
    """A file's utilities and accounts. `accounts[i]` is for `keys[i]`, and new ones are unsaved."""

    def __init__(self, home: Utility, reading: Reading) -> None:
        self.home, self.reading = home, reading
        self.warnings = list(reading.warnings)
        self.keys = sorted(reading.titles)
        self.utilities = self._utilities()
        self.accounts = self._accounts()

    def _utilities(self) -> dict[str, Utility]:
        """Maps the file's utility names: a single one to `home`, and several by their names."""
        home, names = self.home, self.reading.utilities
        if len(names) == 1:
            if names[0] and names[0].casefold() != home.name.casefold():
                message = f"The file's rows for {quoted(names[0])} go to {quoted(home.name)}."
                self.warnings.append(ResultWarning("utility_differs", message))
            return {names[0]: home}
        others = Utility.objects.filter(organization=home.organization_id)
        known = {utility.name.casefold(): utility for utility in (*others, home)}
        for name in names:
            known.setdefault(name.casefold(), Utility(organization=home.organization, name=name))
        utilities = {name: known[name.casefold()] for name in names}
        new = sum(utility.pk is None for utility in utilities.values())
        message = (
            f"The file holds {len(names)} utilities. Each gets its own batch, in the utility of "
            f"its name, and {new} will be created. To import only one, into "
            f"{quoted(home.name)}, choose it in the options."
        )
        self.warnings.append(ResultWarning("several_utilities", message))
        return utilities

    def _accounts(self) -> list[Account]:
        accounts: dict[AccountKey, Account] = {}
        saved = defaultdict(list)
        for account in Account.objects.filter(
            utility__in=[u for u in self.utilities.values() if u.pk]
        ):
            saved[account.utility_id].append(account)
        for name, utility in self.utilities.items():
            known = {(a.number, a.site, a.unit): a for a in saved[utility.pk]}
            keys = [key for key in self.keys if key.utility == name]
            respelt = self._respelt({key.account for key in keys}, saved[utility.pk])
            numbers = [respelt.get(key.account, key.account) for key in keys]
            functions = likely_functions([*numbers, *(number for number, *_ in known)])
            for key, number in zip(keys, numbers, strict=True):
                accounts[key] = known.get((number, key.site, key.unit)) or Account(
                    number=number, site=key.site, unit=key.unit, function=functions[number]
                )
        return [accounts[key] for key in self.keys]

    def _respelt(self, written: set[str], saved: list[Account]) -> dict[str, str]:
        """The ledger's spelling of each number that differs from it only in final zeros."""
        in_file, in_ledger = (
            _spellings(written),
            _spellings({a.number for a in saved if not a.is_withdrawn}),
        )
        alike = {
            own[0]: theirs[0]
            for key, own in in_file.items()
            if len(own) == len(theirs := in_ledger.get(key, [])) == 1 and own != theirs
        }
        answer = self.reading.options.similar_accounts
        if not alike or answer == "separate":
            return {}
        if answer is None:
            pairs = some(f"{own} where the ledger has {theirs}" for own, theirs in alike.items())
            raise Question.among(
                f"The file has {pairs}. A spreadsheet drops the final zeros of a number. "
                "Are they the same?",
                "similar_accounts",
                {"same": "Yes, use the ledger's accounts", "separate": "No, make new accounts"},
            )
        self.warnings = [warning for warning in self.warnings if warning.code != "numeric_accounts"]
        pairs = some(f"{own} to {theirs}" for own, theirs in alike.items())
        self.warnings.append(
            ResultWarning("lookalike_accounts", f"Rows go to the ledger's accounts: {pairs}.")
        )
        return alike


def _spellings(numbers: set[str]) -> dict[str, list[str]]:
    spellings = defaultdict(list)
    for number in sorted(numbers):
        spellings[lookalike(number)].append(number)
    return spellings
