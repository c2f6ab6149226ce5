"""A depreciation study through the API, from plant records to a filed version.

    python docs/study_by_api.py http://127.0.0.1:8000 [FOLDER]

Set DEPSTUDY_TOKEN to a token that allows changes. The script adds a simulated utility to your
first organization, and saves the filed archive and its reports in FOLDER.
"""

import csv
import io
import os
import sys
import time
import uuid
from pathlib import Path
from typing import Any

import requests

YEAR = 2024
TRUE_CURVES = {"364": "45-R2", "368": "35-S1"}

PRESENT_PARAMETERS = """\
account,title,curve,net salvage %,rate %
364,Poles and towers,40-R2,-25,3.10
368,Line transformers,35-R2,-5,3.00
"""
BOOK_RESERVES = f"""\
account,year,book reserve
364,{YEAR},3600000
368,{YEAR},3400000
"""


class Api:
    """The whole client: a token, errors that say why, pages and polling."""

    def __init__(self, site: str, token: str) -> None:
        self.root = f"{site.rstrip('/')}/api/v1/"
        self.session = requests.Session()
        self.session.headers["Authorization"] = f"Bearer {token}"

    def send(self, method: str, address: str, **options: Any) -> requests.Response:
        url = address if "://" in address else self.root + address
        reply = self.session.request(method, url, timeout=120, **options)
        if not reply.ok:
            sys.exit(f"{method} {address}: {reply.status_code} {reply.json()['detail']}")
        return reply

    def get(self, address: str, **query: Any) -> Any:
        return self.send("GET", address, params=query).json()

    def every(self, address: str, **query: Any) -> list[Any]:
        page = self.get(address, **query)
        return page["results"] + (self.every(page["next"]) if page["next"] else [])

    def post(self, address: str, file: str | None = None, **body: Any) -> Any:
        """If the work goes to a worker (202), waits for it and returns how it ended."""
        if file is None:
            reply = self.send("POST", address, json=body)
        else:
            reply = self.send("POST", address, data=body, files={"file": ("records.csv", file)})
        state = reply.json()
        while reply.status_code == 202 and state["status"] != "succeeded":
            if state["status"] in ("failed", "cancelled"):
                sys.exit(f"POST {address}: {state['status']}. {state['error']}")
            time.sleep(0.5)
            state = self.get(reply.headers["Location"])
        return state


def simulated_records(api: Api, organization: int) -> tuple[str, str]:
    """Plant and salvage as CSV. In a real study, these are the utility's own exports."""
    plant = ["account,vintage,year,type,amount"]
    salvage = ["account,year,gross salvage,cost of removal"]
    for seed, (number, curve) in enumerate(TRUE_CURVES.items()):
        history = {"curve": curve, "first_year": 1960, "last_year": YEAR, "seed": seed}
        history |= {"units": 200, "unit_cost": 1000}
        run = api.post("runs/", organization=organization, kind="simulate", parameters=history)
        ledger = api.send("GET", f"simulations/{run['id']}/ledger/").text
        retired = dict.fromkeys(range(YEAR - 14, YEAR + 1), 0.0)
        for row in csv.DictReader(io.StringIO(ledger)):
            plant.append(f"{number},{row['vintage']},{row['year']},{row['type']},{row['amount']}")
            if row["type"] == "retirement" and int(row["year"]) in retired:
                retired[int(row["year"])] += float(row["amount"])
        salvage += [f"{number},{y},{0.05 * r:.2f},{0.35 * r:.2f}" for y, r in retired.items()]
    return "\n".join(plant), "\n".join(salvage)


def main(api: Api, folder: Path) -> None:
    organization = api.every("organizations/")[0]["id"]
    name = f"Example Electric {uuid.uuid4().hex[:6]}"
    utility = api.post("utilities/", organization=organization, name=name, is_simulated=True)["id"]

    # 1. Import, plant first. The reader works out each layout; nothing is stored until the commit.
    for file in (*simulated_records(api, organization), BOOK_RESERVES, PRESENT_PARAMETERS):
        upload = api.post("imports/", file, utility=utility)
        print("Importing", upload["review"]["options"]["layout"])
        api.post(f"imports/{upload['id']}/commit/")
    for finding in api.every(f"utilities/{utility}/findings/", state="open"):
        print("Finding:", finding["message"])

    # 2. Draft the study. Accept each proposal at the revision that you read.
    study = api.post("studies/", utility=utility, title="Example study", year=YEAR)["id"]
    api.post(f"studies/{study}/draft/")
    proposals = api.get(f"studies/{study}/draft/")["accounts"]
    for proposal in proposals:
        print(proposal["label"], proposal["draft"]["life"]["basis"])
    seen = [{"account": row["account"], "revision": row["revision"]} for row in proposals]
    api.post(f"studies/{study}/accept/", accounts=seen)

    # 3. Overrule it for one account: fit a recent band, and select that run's best curve.
    [poles] = api.every("accounts/", utility=utility, number="364")
    band = {"experience": [YEAR - 19, YEAR]}
    fit = api.post("runs/", account=poles["id"], year=YEAR, kind="curve-fit", parameters=band)
    print("Best fit to the last 20 years:", fit["result"]["ranking"][0])
    [selection] = api.every("selections/", study=study, account=poles["id"])
    change = {"from_run": fit["id"], "life_reason": "Best fit to the last 20 years."}
    change["revision"] = selection["revision"]  # 409 if a colleague has changed it since.
    api.send("PATCH", f"selections/{selection['id']}/", json=change)

    # 4. Read the schedules.
    schedules = api.get(f"studies/{study}/schedules/")
    for row in schedules["accounts"]:
        print(f"{row['number']} {row['curve']}, net salvage {row['net_salvage_percent']:g}%")
    print(f"Annual accrual: ${schedules['totals']['annual_accrual']:,.2f}")

    # 5. File. Anything `missing` prevents it; `open_items` can be accepted, and are filed too.
    for item in api.get(f"studies/{study}/filing/")["open_items"]:
        print("Open item:", item["message"])
    api.post(f"studies/{study}/filing/", accept_open_items=True)
    version = api.get(f"studies/{study}/filing/")["version"]

    # 6. Download the archive, which `depstudy verify` recomputes, and share a read-only link.
    folder.mkdir(parents=True, exist_ok=True)
    download = f"versions/{version}/download/"
    (folder / "study.zip").write_bytes(api.send("GET", download).content)
    for attachment in api.get(f"versions/{version}/")["attachments"]:
        content = api.send("GET", download, params={"file": attachment}).content
        (folder / Path(attachment).name).write_bytes(content)
    print("Link:", api.post("shares/", version=version, kind="link", name="Example")["link"])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3) or "DEPSTUDY_TOKEN" not in os.environ:
        sys.exit(__doc__)
    main(Api(sys.argv[1], os.environ["DEPSTUDY_TOKEN"]), Path(*sys.argv[2:]))
