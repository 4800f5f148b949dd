"""The measures printed on a Loan Estimate (1026.37(l)) and a Closing Disclosure (1026.38(o))."""

from decimal import Decimal
from typing import NamedTuple

from engine.contract import Contract
from engine.loan import Role
from engine.money import Cents
from engine.schedule import by_month, total


class Disclosures(NamedTuple):
    amount_financed: Cents
    finance_charge: Cents
    total_of_payments: Cents
    paid_in_five_years: Cents
    principal_in_five_years: Cents
    total_interest_percentage: Decimal


def disclosures(contract: Contract) -> Disclosures:
    _, closing, schedule, insurance = contract
    prepaid_interest = closing.total(Role.PREPAID_INTEREST)
    paid_at_closing = prepaid_interest + closing.total(
        Role.POINTS, Role.SERVICE, Role.UPFRONT_PREMIUM, Role.PREPAID_MORTGAGE_INSURANCE
    )
    payments = total(contract.obligations)
    five_years = sum(by_month(schedule.runs, 60)) + sum(by_month(insurance, 60))
    interest = schedule.total_interest + prepaid_interest
    return Disclosures(
        amount_financed=closing.amount_financed,
        finance_charge=payments - closing.amount_financed,
        total_of_payments=payments + paid_at_closing,
        paid_in_five_years=five_years + paid_at_closing,
        principal_in_five_years=closing.note - schedule.balance_after(60),
        total_interest_percentage=Decimal(100 * interest) / closing.note,
    )
