"""Every layout: the columns it needs, its reader and its template; and how to recognise it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from accounts.reading.columns.class_columns import CLASSED_ROLES
from accounts.reading.columns.net_salvage import NETS, PARTS
from accounts.reading.layouts import assets, matrix, reserves_and_rates, transactions, yearly
from accounts.reading.layouts.records import Records
from accounts.reading.options import Layout, Role
from accounts.reading.rows.table import Table

_NAMES = (Role.UTILITY, Role.ACCOUNT, Role.SUBACCOUNT, Role.TITLE, Role.SITE, Role.UNIT)
_BALANCES = (Role.OPENING_BALANCE, Role.BALANCE)
_SALVAGE = (*PARTS, *NETS)
_PARAMETERS = (Role.CURVE, Role.NET_SALVAGE_PERCENT, Role.RATE_PERCENT)
_MATRIX_SIDES = (Role.ADDITION, Role.AMOUNT, *_BALANCES)


@dataclass(frozen=True)
class Spec:
    """It `needs` one role from each group. `values` hold its figures; `others` may be there."""

    title: str
    read: Callable[[Table], Records]
    needs: tuple[tuple[Role, ...], ...]
    values: tuple[Role, ...]
    others: tuple[Role, ...]
    template: str
    usual: tuple[Role, ...] = ()
    """Roles so seldom absent that an unknown column may well be one of them."""

    @property
    def roles(self) -> set[Role]:
        return {*_NAMES, *self.values, *self.others, *(r for group in self.needs for r in group)}


SPECS = {
    Layout.TRANSACTIONS: Spec(
        "Aged transactions",
        transactions.read_transactions,
        needs=((Role.YEAR,), (Role.CODE,), (Role.AMOUNT,)),
        values=(Role.AMOUNT, Role.QUANTITY),
        others=(
            Role.VINTAGE,
            Role.PERIOD,
            Role.ADJUSTMENT_YEAR,
            Role.DEBIT_OR_CREDIT,
            Role.DESCRIPTION,
            Role.RETIREMENT_CLASS,
        ),
        usual=(Role.VINTAGE,),
        template="account,vintage,year,type,amount,quantity\n"
        "364.10,2021,2021,addition,120000.00,100\n"
        "364.10,2022,2022,addition,130000.00,104\n"
        "364.10,2021,2022,retirement,2400.00,2\n"
        "364.10,2021,2022,cost_of_removal,900.00,\n"
        "364.10,2021,2022,balance,117600.00,98\n",
    ),
    Layout.YEARLY: Spec(
        "Yearly totals",
        yearly.read_yearly,
        needs=((*yearly.ACTIVITY, Role.BALANCE),),
        values=(*yearly.ACTIVITY, *NETS, *_BALANCES),
        others=(Role.YEAR, Role.PERIOD, Role.VINTAGE, Role.DESCRIPTION, Role.RETIREMENT_CLASS),
        usual=(Role.ADDITION, Role.RETIREMENT),
        template="account,year,additions,retirements,transfers,adjustments,balance\n"
        "364.10,2021,120000.00,0,0,0,120000.00\n"
        "364.10,2022,130000.00,2400.00,0,0,247600.00\n",
    ),
    Layout.RETIREMENT_MATRIX: Spec(
        "Matrix of retirements",
        matrix.read_retirement_matrix,
        needs=((Role.VINTAGE, Role.YEAR),),
        values=_MATRIX_SIDES,
        others=(),
        template="Retirements by vintage and year\n"
        "account,vintage,additions,2021,2022\n"
        "364.10,2021,120000.00,0,2400.00\n"
        "364.10,2022,130000.00,,0\n",
    ),
    Layout.SURVIVOR_MATRIX: Spec(
        "Matrix of survivors",
        matrix.read_survivor_matrix,
        needs=((Role.VINTAGE, Role.YEAR),),
        values=(Role.ADDITION, Role.AMOUNT),
        others=(),
        template="Survivors at the end of each year\n"
        "account,vintage,additions,2021,2022\n"
        "364.10,2021,120000.00,120000.00,117600.00\n"
        "364.10,2022,130000.00,,130000.00\n",
    ),
    Layout.BALANCES: Spec(
        "Surviving balances by vintage",
        assets.read_balances,
        needs=((Role.VINTAGE,), (Role.BALANCE, Role.AMOUNT)),
        values=(Role.BALANCE, Role.AMOUNT, Role.QUANTITY),
        others=(Role.YEAR, Role.PERIOD, Role.DESCRIPTION),
        usual=(Role.RETIREMENT_DATE,),
        template="account,vintage,year,surviving balance,quantity\n"
        "364.10,2021,2022,117600.00,98\n"
        "364.10,2022,2022,130000.00,104\n",
    ),
    Layout.REGISTER: Spec(
        "Asset register",
        assets.read_register,
        needs=((Role.VINTAGE,), (Role.RETIREMENT_DATE,), (Role.AMOUNT,)),
        values=(Role.AMOUNT, Role.QUANTITY),
        others=(Role.DESCRIPTION, Role.RETIREMENT_CLASS),
        template="account,description,in-service date,retirement date,cost,quantity\n"
        "364.10,Poles on Mill Road,2021-03-15,2022-08-02,2400.00,2\n"
        "364.10,Poles on North Street,2021-06-30,,117600.00,98\n"
        "364.10,Poles on Quarry Lane,2022-05-09,,130000.00,104\n",
    ),
    Layout.FERC: Spec(
        "FERC Form 1 or 2, schedule 204",
        yearly.read_ferc,
        needs=((Role.ACCOUNT,), (Role.OPENING_BALANCE,), (Role.BALANCE,)),
        values=(*yearly.ACTIVITY, *_BALANCES),
        others=(Role.YEAR, Role.PERIOD, Role.ROW_TYPE, Role.DESCRIPTION, Role.RETIREMENT_CLASS),
        usual=(Role.ADDITION, Role.RETIREMENT),
        template="utility,year,account,title,starting_balance,additions,retirements,"
        "adjustments,transfers,ending_balance\n"
        "Example Electric,2022,364.10,Poles,120000,130000,2400,0,0,247600\n",
    ),
    Layout.SALVAGE: Spec(
        "Salvage and cost of removal",
        yearly.read_salvage,
        needs=(_SALVAGE,),
        values=(Role.RETIREMENT, *_SALVAGE, *CLASSED_ROLES),
        usual=PARTS,
        others=(Role.YEAR, Role.VINTAGE, Role.DESCRIPTION, Role.RETIREMENT_CLASS),
        template="account,year,retirements,gross salvage,cost of removal\n"
        "364.10,2022,2400.00,150.00,900.00\n",
    ),
    Layout.RESERVES: Spec(
        "Book reserves",
        reserves_and_rates.read_reserves,
        needs=((Role.RESERVE,),),
        values=(Role.RESERVE,),
        others=(Role.YEAR, Role.PERIOD, Role.VINTAGE),
        template="account,year,book reserve\n364.10,2022,4100.00\n",
    ),
    Layout.PARAMETERS: Spec(
        "Present parameters and rates",
        reserves_and_rates.read_parameters,
        needs=(_PARAMETERS,),
        values=(*_PARAMETERS, Role.LIFE, Role.RESERVE),
        others=(Role.YEAR, Role.RETIREMENT_DATE),
        template="account,title,curve,net salvage %,rate %,probable retirement\n"
        "364.10,Poles,55-R2.5,-40,2.55,\n",
    ),
}
MATRICES = (Layout.RETIREMENT_MATRIX, Layout.SURVIVOR_MATRIX)
TITLED = (Layout.FERC, Layout.SALVAGE)
"""Layouts in which “Description” is the account's title, unless its values show otherwise."""


def layouts_for(roles: Collection[Role], *, is_matrix: bool, is_ferc: bool) -> tuple[Layout, ...]:
    """The layouts that these columns could be; none if they make no sense."""

    def has(*wanted: Role) -> bool:
        return any(role in roles for role in wanted)

    if is_matrix:
        return MATRICES
    if has(Role.CODE) and has(Role.AMOUNT) and has(Role.YEAR):
        return (Layout.TRANSACTIONS,)
    if has(Role.VINTAGE) and has(Role.RETIREMENT_DATE) and has(Role.AMOUNT):
        return (Layout.REGISTER,)
    is_salvage = has(*PARTS) or (
        has(*NETS) and not has(Role.CURVE, Role.RATE_PERCENT, Role.RESERVE)
    )
    if is_salvage and not has(Role.ADDITION, *_BALANCES):
        return (Layout.SALVAGE,)
    if has(Role.ADDITION, Role.RETIREMENT):
        return (Layout.FERC if is_ferc and has(Role.OPENING_BALANCE) else Layout.YEARLY,)
    if has(Role.VINTAGE) and has(Role.BALANCE):
        return (Layout.BALANCES,)
    if has(Role.VINTAGE) and has(Role.AMOUNT):
        # With years or codes but not both, these may be transactions with a column unrecognised.
        unsure = has(Role.YEAR, Role.CODE)
        return (Layout.TRANSACTIONS, Layout.BALANCES) if unsure else (Layout.BALANCES,)
    if has(*_PARAMETERS):
        return (Layout.PARAMETERS,)
    if has(Role.RESERVE):
        return (Layout.RESERVES,)
    if has(Role.VINTAGE) and has(Role.RETIREMENT_DATE):
        return (Layout.REGISTER,)
    if has(Role.CODE) and has(Role.YEAR, Role.AMOUNT, Role.VINTAGE):
        return (Layout.TRANSACTIONS,)
    return (Layout.YEARLY,) if has(Role.BALANCE, *yearly.ACTIVITY) and has(Role.YEAR) else ()
