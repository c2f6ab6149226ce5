"""What plant accountants call their columns and their transactions."""

import re
from functools import lru_cache

from accounts.reading.options import CLASSED_MEANINGS, Meaning, Role
from accounts.records.classes import SPECIAL, RetirementClass, class_named, spelt_out

_ABBREVIATIONS = {
    "acct": "account", "acc": "account", "yr": "year", "amt": "amount", "qty": "quantity",
    "bal": "balance", "desc": "description", "descr": "description", "trans": "transaction",
    "tran": "transaction", "txn": "transaction", "trx": "transaction", "no": "number",
    "num": "number", "nbr": "number", "beg": "beginning", "begin": "beginning",
    "end": "ending", "dt": "date", "svc": "service", "depr": "depreciation",
    "accum": "accumulated", "adj": "adjustment", "ret": "retirement", "add": "addition",
    "xfer": "transfer", "trf": "transfer", "pct": "percent", "orig": "original",
    "avg": "average", "cd": "code", "salv": "salvage", "acq": "acquisition",
    "installation": "install", "installed": "install", "retired": "retirement",
    "retire": "retirement", "added": "addition", "adjusted": "adjustment",
    "vint": "vintage", "inst": "install", "reclass": "reclassification",
    "acctg": "accounting", "xfr": "transfer", "recd": "received", "rcvd": "received",
}  # fmt: skip
_FILLER = {"of", "at", "the", "as", "for", "usd", "cad", "eur", "dollar"}
_DATE = re.compile(
    r"(\d{1,2}[-/.]\d{1,2}[-/.]|[a-z]{3,9}\.? \d{1,2},? )?(?<!\d)(19|20)\d\d(-\d\d-\d\d)?(?!\d)"
)
_UNITS = re.compile(
    r"\((?:[a-z]|\W*(?:in )?(?:us)?\W*(?:000\W?s?|thousands?|millions?|years?|[km])?\W*)\)"
    r"|\$\W?000s?|\bin (thousands|millions|dollars)\b"
)

# Each bar starts a lower rank: a header after it yields to one before it in the same file.
_HEADERS = {
    Role.UTILITY: "utility, utility name, utility name ferc1, respondent, respondent name, "
    "company name | company, entity, entity name | utility id ferc1, respondent id, company id, "
    "company number, company code, ferc cid, utility id | utility id pudl",
    Role.ACCOUNT: "account, account number, plant account, plant account number, utility account, "
    "account code | ferc account, ferc account number, ferc, ferc plant account, account id, "
    "utility account id | gl account, depreciable group, asset class",
    Role.SUBACCOUNT: "subaccount, subaccount number, subaccount code, subacct, subacct number, "
    "plant subaccount, ferc subaccount | sub",
    Role.TITLE: "title, account title, account name, account description | ferc account label",
    Role.SITE: "site, plant site, group, plant name | station, generating station, "
    "depreciation group",
    Role.UNIT: "unit number, generating unit, unit name, plant unit",
    Role.VINTAGE: "vintage, vintage year, install year, year install, in service year, "
    "year in service, placement year, year placed, year placed in service | "
    "in service date, date in service, install date, date install, in service, install, "
    "placed in service, date placed in service, connected, commissioned, commissioning date, "
    "connection date, vintage date, eng in service year, service date | "
    "acquisition date, date acquired, year acquired, year built, capitalization date",
    Role.YEAR: "year, activity year, transaction year, report year, experience year, "
    "accounting year, posting year, book year, year activity, act year | fiscal year, fy, "
    "calendar year, year ending, year ended, study year, balance year | date, transaction date, "
    "activity date, posting date, report date, period, accounting period, gl posting mo year, "
    "balance date, month, gl date, post date, entry date, book date",
    Role.PERIOD: "quarter, qtr, month number, fiscal month, fiscal period",
    Role.ADJUSTMENT_YEAR: "adjustment year, adjustment transaction year, "
    "adjustment activity year, correction year",
    Role.RETIREMENT_DATE: "retirement date, date retirement, retirement year, year retirement, "
    "decommissioned, decommissioning date, decommission date, disposal date, date disposed, "
    "out service date, removal date, date removed, probable retirement, final retirement, "
    "probable retirement date, probable retirement year, terminal date",
    Role.CODE: "transaction type, transaction code, activity code, activity type, entry type, "
    "ferc activity code, type code | type, code | transaction, activity, kind",
    Role.RETIREMENT_CLASS: "retirement class, retirement type, retirement category, "
    "retirement kind, class retirement, type retirement, retirement type code, "
    "retirement classification",
    Role.DESCRIPTION: "description, transaction description, code description, "
    "activity description, asset description | memo, note, comment, remark | "
    "asset id, asset number, asset, work order",
    Role.DEBIT_OR_CREDIT: "debit credit, debit or credit, dr cr, d c, debit credit indicator, sign",
    Role.ROW_TYPE: "row type xbrl",
    Role.AMOUNT: "amount, transaction amount, activity amount, activity cost, posting amount | "
    "cost, original cost, book cost, install cost, historical cost, acquisition cost, "
    "asset cost, total cost, gross cost | value, dollar | kw, mw, capacity, capacity kw, "
    "capacity mw",
    Role.QUANTITY: "quantity, activity quantity, transaction quantity | count, number unit, "
    "unit count",
    Role.OPENING_BALANCE: "opening balance, beginning balance, starting balance, start balance, "
    "balance beginning year, beginning year balance, balance start year, boy balance, "
    "balance beginning, balance forward | beginning, opening",
    Role.ADDITION: "addition, gross addition, plant addition, addition amount, original addition, "
    "placement",
    Role.RETIREMENT: "retirement, regular retirement, plant retirement, retirement amount, "
    "original cost retirement, cost retirement, amount retirement, disposal",
    Role.TRANSFER: "transfer, net transfer, transfer in, transfer amount, reclassification",
    Role.TRANSFER_OUT: "transfer out",
    Role.SALE: "sale",
    Role.ACQUISITION: "acquisition",
    Role.ADJUSTMENT: "adjustment, adjustment amount, transfer and adjustment, "
    "adjustment and transfer, transfer adjustment, adjustment transfer",
    Role.BALANCE: "balance, ending balance, closing balance, balance ending year, "
    "ending year balance, year ending balance, eoy balance, plant balance, book balance, "
    "balance ending, surviving balance, survivor, surviving, surviving plant, surviving cost, "
    "surviving original cost, amount surviving, surviving amount, surviving investment | "
    "plant in service, ending, closing",
    Role.GROSS_SALVAGE: "gross salvage, gross salvage amount | salvage, salvage amount, "
    "salvage proceed, salvage received",
    Role.COST_OF_REMOVAL: "cost removal, removal cost, cor, cost removal amount, "
    "cost retiring, removal expense, removal exp | removal",
    Role.NET_SALVAGE: "net salvage amount",
    Role.NET_REMOVAL_COST: "net removal cost, net cost removal, net cor",
    Role.RESERVE: "book reserve, book depreciation reserve, accumulated depreciation | reserve, "
    "depreciation reserve, reserve balance, accumulated provision, accumulated reserve",
    Role.CURVE: "curve, survivor curve, iowa curve, curve type, mortality curve, "
    "mortality curve type, life and curve, life curve | dispersion",
    Role.LIFE: "average service life, asl, average life, service life | life",
    Role.NET_SALVAGE_PERCENT: "net salvage percent, net salvage rate, percent net salvage, "
    "ns percent | net salvage",
    Role.RATE_PERCENT: "rate percent, depreciation rate, accrual rate, annual accrual rate, "
    "depreciation rate percent, accrual rate percent, annual rate | rate",
}

DATE_RANK = 2
"""The rank of headers such as “Posting date”, which give a month or a day as well as a year."""

_CODES = {
    Meaning.ADDITION: "addition, gross addition, plant addition, new addition, install, "
    "placement, uadd",
    Meaning.RETIREMENT: "retirement, regular retirement, normal retirement, plant retirement, "
    "ordinary retirement, interim retirement, uret",
    Meaning.TRANSFER: "transfer, transfer in, net transfer, reclassification, tfr",
    Meaning.TRANSFER_OUT: "transfer out",
    Meaning.SALE: "sale, sold, plant sold",
    Meaning.ACQUISITION: "acquisition, acquired, plant acquired",
    Meaning.ADJUSTMENT: "adjustment, adjust",
    Meaning.GROSS_SALVAGE: "gross salvage, salvage",
    Meaning.COST_OF_REMOVAL: "cost removal, removal cost, cor",
    Meaning.SALVAGE_BASE: "salvage base, retirement per salvage record",
    Meaning.OPENING_BALANCE: "opening balance, beginning balance, starting balance",
    Meaning.BALANCE: "balance, ending balance, closing balance, surviving balance, survivor",
}


def _key(text: str) -> str:
    """The same for `Acct. No`, `ACCOUNT_NUMBER` and `accountNumber`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text).casefold()
    spaced = re.sub(r"(?<=\w)['’](?=d\b)", "", spaced)
    spaced = _UNITS.sub(" ", spaced).replace("%", " percent ").replace("#", " number ")
    words = [
        word.removesuffix("s") if len(word) > 3 and not word.endswith(("ss", "ns")) else word
        for word in re.findall(r"[^\W_]+", spaced.replace("&", " and ").replace("ions", "ion"))
    ]
    meant = [word for word in words if word not in _FILLER] or words
    return "".join(_ABBREVIATIONS.get(word, word) for word in meant)


_ROLES = {
    _key(name): (role, rank)
    for role, tiers in _HEADERS.items()
    for rank, names in enumerate(tiers.split("|"))
    for name in names.split(",")
}
_MEANINGS = {_key(name): meaning for meaning, names in _CODES.items() for name in names.split(",")}

_BY_CLASS = {parts: meaning for meaning, parts in CLASSED_MEANINGS.items()} | {
    (Meaning.RETIREMENT, RetirementClass.SALE): Meaning.SALE,
    (Meaning.RETIREMENT, RetirementClass.REGULAR): Meaning.RETIREMENT,
}


@lru_cache(maxsize=10_000)
def role_of(header: str) -> tuple[Role, int] | None:
    """The role that a header suggests, and its rank: a lower one is the surer."""
    header = header[:100]
    # Known, so that a column of them is not suspected of being amounts.
    if re.fullmatch(r"(line|row|page)( no\.?| number| ?#)?|id|#", header, re.IGNORECASE):
        return Role.IGNORE, 0
    # “Unit” is a generating unit and “Units” a quantity. Other headers ignore the plural.
    if exact := {"unit": Role.UNIT, "units": Role.QUANTITY}.get(header.strip().casefold()):
        return exact, 1
    if known := _ROLES.get(_key(header)):
        if known == (Role.NET_SALVAGE_PERCENT, 1) and re.search(r"\$|dollar|usd", header.lower()):
            return Role.NET_SALVAGE, 0
        # “Activity” is a code, but “Activity $” is money.
        return (Role.AMOUNT, 1) if known[0] == Role.CODE and "$" in header else known
    # “Balance at 12/31/2019”, “Present rate”, or the corner of a matrix, “Vintage \ Year”.
    plain = re.sub(r"\b(present|current|existing|approved)\b", "", _DATE.sub("", header.lower()))
    if known := _ROLES.get(_key(plain)):
        return known
    if meaning := classed_meaning(header):
        kind, name = CLASSED_MEANINGS.get(meaning, (meaning, None))
        return Role(kind if name == RetirementClass.REGULAR else meaning), 0
    sides = [_ROLES.get(_key(side)) for side in re.split(r"[\\/]", header)]
    if sides[0] and sides[0][0] == Role.VINTAGE and re.search(r"[\\/] ?age$", header.lower()):
        return sides[0]
    return sides[0] if {s and s[0] for s in sides} == {Role.VINTAGE, Role.YEAR} else None


def is_known_header(text: str) -> bool:
    return role_of(text) is not None


def meaning_of(code: str) -> Meaning | None:
    """Only for codes that speak for themselves: `A` could be an addition or an adjustment."""
    plain = _key(re.sub(r"^\w{1,3} ?[-:=] (?=\w{3})", "", code[:100]))
    return classed_meaning(code) or _MEANINGS.get(plain)


def classed_meaning(text: str) -> Meaning | None:
    """Of a code or header that names a class. “Outlier” alone is a retirement."""
    text = _UNITS.sub(" ", text[:100])
    name, kind = spelt_out(text) or ("", None)
    if kind is None and class_named(text) not in SPECIAL:
        return None
    return _BY_CLASS[Meaning(kind or Meaning.RETIREMENT), name]
