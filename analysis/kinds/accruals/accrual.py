from analysis.depreciation import AccrualParameters
from analysis.depreciation.declarations import AccrualResult
from analysis.depreciation.results import accrual_exhibits, accrual_result
from analysis.kind import Inputs, Kind
from exhibits.declarations import stored_warnings


def compute(inputs: Inputs, parameters: AccrualParameters) -> AccrualResult:
    result = accrual_result(
        parameters.case(inputs.ledger, inputs.curves, parameters.book_reserve), parameters
    )
    result["warnings"] += stored_warnings(parameters.assumed())
    return result


KIND = Kind(
    name="accrual",
    title="Accrual",
    summary="The annual accrual, rate and theoretical reserve, vintage by vintage.",
    topic="accrual",
    needs="ledger",
    parameters=AccrualParameters,
    result=AccrualResult,
    compute=compute,
    exhibits=accrual_exhibits,
)
