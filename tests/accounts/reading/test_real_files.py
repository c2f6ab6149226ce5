"""Public records, exactly as they were published."""

import pandas as pd

from accounts.reading import read
from tests.shared_data import shared_file


def test_the_three_danish_wind_files_give_the_same_years():
    published = pd.read_csv(shared_file("ledgers/danish_wind_unaged.csv"), index_col="year")
    expected = (published[["additions", "retirements", "balance"]] * 100).round()
    for form in ("aged", "unaged", "register"):
        path = shared_file(f"ledgers/danish_wind_{form}.csv")
        yearly = read(path, path.name).ledgers("344")["344"].through(2019).yearly_cents()
        assert yearly.index.tolist() == expected.index.tolist()
        assert (
            yearly[["addition", "retirement", "balance"]].to_numpy() == expected.to_numpy()
        ).all()


def test_every_row_of_ferc_form_1_rolls_forward_with_its_reversals():
    path = shared_file("ledgers/ferc_form1_plant_in_service.csv")
    reading, filed = read(path, path.name), pd.read_csv(path, dtype={"account": str}).fillna(0)
    yearly = {label: ledger.yearly_cents() for label, ledger in reading.ledgers().items()}
    assert (len(reading.utilities), len(filed)) == (37, 1168)
    for row in filed.itertuples():
        ours = yearly[f"{row.utility}: {row.account}"].loc[row.year] / 100
        assert (ours["addition"], ours["retirement"]) == (row.additions, row.retirements)
        assert abs(ours["balance"] - row.ending_balance) <= 2
    assert (filed["retirements"] < 0).sum() == 7


def test_a_filed_summary_schedule_gives_present_parameters_and_reserves():
    path = shared_file("published/nevada_power_2016_summary.csv")
    filed = pd.read_csv(path)
    reading = read(b"Plant at December 31, 2016\n" + path.read_bytes(), path.name)
    assert reading.parameters["curve"].tolist() == filed["curve"].replace("SQUARE", "SQ").tolist()
    assert reading.parameters["rate_percent"].tolist() == filed["rate_pct"].tolist()
    assert reading.reserves["cents"].sum() == filed["book_reserve"].sum() * 100
