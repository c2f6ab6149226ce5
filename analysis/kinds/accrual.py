from analysis.depreciation import AccrualParameters
from analysis.depreciation.results import accrual_exhibits, accrual_result
from analysis.kind import Inputs, Kind, Result


def compute(inputs: Inputs, parameters: AccrualParameters) -> Result:
    result = accrual_result(
        parameters.case(inputs.ledger, inputs.curves, parameters.book_reserve), parameters
    )
    return result | {"warnings": (*result["warnings"], *parameters.assumed())}


KIND = Kind(
    name="accrual",
    title="Accrual",
    summary="The annual accrual, rate and theoretical reserve, vintage by vintage.",
    topic="accrual",
    needs="ledger",
    parameters=AccrualParameters,
    compute=compute,
    exhibits=accrual_exhibits,
)
