"""Each published case is named by its paragraph in 12 CFR 1026, Appendix J."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate

import pytest
from dateutil.relativedelta import relativedelta
from pyxirr import irr

from engine import actuarial_apr

STEPS = {
    "week": relativedelta(weeks=1),
    "2weeks": relativedelta(weeks=2),
    "4weeks": relativedelta(weeks=4),
    "month": relativedelta(months=1),
    "2months": relativedelta(months=2),
    "quarter": relativedelta(months=3),
}
YEARLY_PAYMENTS = """
    291.81 300.18 308.78 317.61 326.65 335.92 345.42 355.15 365.12 375.33 385.76 385.42
    385.03 384.62 384.17 383.67 383.13 382.54 381.90 381.20 380.43 379.60 378.68 377.69
    376.60 375.42 374.13 372.72 371.18 369.50
"""
GRADUATED = [
    (f"{year}-06-01", amount, 12, "month")
    for year, amount in enumerate(YEARLY_PAYMENTS.split(), 1978)
]
PUBLISHED = {
    "(b)(9)": ([("1978-01-10", "1000.00")], [("1978-02-10", "33.61", 36, "month")], "12.83"),
    "(c)(1)(i)": ([("1978-01-10", "5000.00")], [("1978-02-10", "230.00", 24, "month")], "9.69"),
    "(c)(1)(ii)": ([("1978-02-10", "6000.00")], [("1978-04-01", "200.00", 36, "month")], "11.82"),
    "(c)(1)(iii)": (
        [("1978-02-23", "5000.00")],
        [("1978-03-01", "219.17", 24, "semimonth")],
        "10.34",
    ),
    "(c)(1)(iv)": ([("1978-05-23", "10000.00")], [("1978-10-01", "385.00", 40, "quarter")], "8.97"),
    "(c)(1)(v)": ([("1978-03-20", "500.00")], [("1978-04-21", "17.60", 30, "week")], "14.96"),
    "(c)(2)(i)": (
        [("1978-01-10", "5000.00")],
        [("1978-02-10", "250.00"), ("1978-03-10", "230.00", 23, "month")],
        "10.08",
    ),
    "(c)(2)(ii)": (
        [("1978-03-18", "400.00")],
        [("1978-04-20", "39.50"), ("1978-05-18", "38.31", 11, "4weeks")],
        "28.50",
    ),
    "(c)(3)(i)": (
        [("1978-01-10", "5000.00")],
        [("1978-02-10", "230.00", 23, "month"), ("1980-01-10", "280.00")],
        "10.50",
    ),
    "(c)(3)(ii)": (
        [("1978-04-03", "200.00")],
        [("1978-04-11", "9.50", 19, "2weeks"), ("1979-01-02", "30.00")],
        "12.22",
    ),
    "(c)(4)(i)": (
        [("1978-01-10", "5000.00")],
        [("1978-02-10", "250.00"), ("1978-03-10", "230.00", 22, "month"), ("1980-01-10", "280.00")],
        "10.90",
    ),
    "(c)(4)(ii)": (
        [("1978-01-10", "8000.00")],
        [
            ("1978-03-01", "449.36"),
            ("1978-05-01", "465.00", 18, "2months"),
            ("1981-05-01", "200.00"),
        ],
        "7.30",
    ),
    "(c)(5)(i)": ([("1978-01-03", "1000.00")], [("1978-09-15", "1080.00")], "11.45"),
    "(c)(5)(ii)": ([("1978-07-15", "1000.00")], [("1979-01-15", "1044.00")], "8.80"),
    "(c)(5)(iii)": ([("1978-07-17", "1000.00")], [("1980-01-17", "1135.19")], "8.76"),
    "(c)(5)(iv)": ([("1978-01-03", "1000.00")], [("1980-01-03", "1240.00")], "11.36"),
    "(c)(6)(i)": (
        [("1978-01-25", "2135.00")],
        [
            ("1978-02-20", "100.00", 9, "4weeks"),
            ("1978-11-13", "100.00", 6, "4weeks"),
            ("1979-05-14", "100.00", 6, "4weeks"),
            ("1979-11-12", "100.00", 3, "4weeks"),
        ],
        "12.00",
    ),
    "(c)(6)(ii)": (
        [("1978-03-03", "7350.00")],
        [
            ("1978-09-15", "1000.00", 3, "month"),
            ("1979-03-15", "2000.00"),
            ("1979-09-15", "750.00", 3, "month"),
            ("1980-02-01", "1000.00"),
        ],
        "10.22",
    ),
    "(c)(6)(iii)": ([("1978-04-10", "39688.56")], GRADUATED, "9.80"),
    "(c)(7)(i)": (
        [("1979-04-10", "20000.00"), ("1979-06-12", "20000.00"), ("1979-09-18", "20000.00")],
        [("1979-12-10", "612.36", 240, "month")],
        "10.25",
    ),
    "(c)(7)(ii)": (
        [
            ("1978-09-05", "1800.00"),
            ("1979-01-05", "1000.00"),
            ("1979-09-05", "1800.00"),
            ("1980-01-05", "1000.00"),
            ("1980-09-05", "1800.00"),
            ("1981-01-05", "1000.00"),
            ("1981-09-05", "1800.00"),
            ("1982-01-05", "1000.00"),
        ],
        [("1978-07-01", "240.00", 50, "month")],
        "32.04",
    ),
}


def series(first, amount, count=1, every="month"):
    start = date.fromisoformat(first)
    if every == "semimonth":
        dates = [start + relativedelta(months=n // 2, days=15 * (n % 2)) for n in range(count)]
    else:
        dates = [start + STEPS[every] * n for n in range(count)]
    return [(when, Decimal(amount)) for when in dates]


def apr(advances, payments):
    return actuarial_apr(
        *([flow for one in side for flow in series(*one)] for side in (advances, payments))
    )


@pytest.mark.parametrize("paragraph", PUBLISHED)
def test_the_published_example(paragraph):
    advances, payments, published = PUBLISHED[paragraph]
    assert round(apr(advances, payments), 2) == Decimal(published)


REGULAR = pytest.approx(1200 * irr([-5000] + [230] * 24), abs=1e-6)


@pytest.mark.parametrize("first", ["2023-01-31", "2023-02-28", "2024-02-29", "2023-04-30"])
def test_b_3_iv_a_month_end_series_runs_from_month_end_to_month_end(first):
    start = date.fromisoformat(first)
    payments = [(start + relativedelta(months=n, day=31), Decimal(230)) for n in range(1, 25)]
    assert float(actuarial_apr([(start, Decimal(5000))], payments)) == REGULAR


@pytest.mark.parametrize("day", [28, 29, 30])
@pytest.mark.parametrize("month", [1, 2, 4, 12])
def test_b_3_iv_the_last_of_february_stands_for_the_29th_or_30th(month, day):
    dates = [date(2023, month, 1) + relativedelta(months=n, day=day) for n in range(25)]
    payments = [(when, Decimal(230)) for when in dates[1:]]
    assert float(actuarial_apr([(dates[0], Decimal(5000))], payments)) == REGULAR


def test_b_5_ii_odd_days_before_a_month_end_series_count_to_a_month_end():
    payments = [
        (date(2023, 2, 1) + relativedelta(months=n, day=31), Decimal(230)) for n in range(24)
    ]
    rate = float(actuarial_apr([(date(2023, 1, 21), Decimal(5000))], payments)) / 1200
    value = sum(230 / (1 + rate * 10 / 30) / (1 + rate) ** n for n in range(1, 25))
    assert value == pytest.approx(5000, abs=1e-4)


def test_b_4_i_b_with_no_common_period_the_mean_picks_a_standard_interval():
    start = date(2024, 3, 1)
    payments = [(start + timedelta(days), Decimal(340)) for days in (12, 26, 42)]  # mean: 2 weeks
    rate = float(actuarial_apr([(start, Decimal(1000))], payments)) / 2600
    value = 340 * (1 / (1 + rate * 12 / 14) * (1 + 1 / (1 + rate)) + (1 + rate) ** -3)
    assert value == pytest.approx(1000, abs=1e-4)


def test_b_5_v_b_days_beyond_whole_years_are_over_365():
    rate = float(apr([("2022-01-01", "1000")], [("2023-03-15", "1100")])) / 100
    assert 1000 * (1 + rate) * (1 + rate * 73 / 365) == pytest.approx(1100, abs=1e-4)


def test_b_5_iv_daily_payments_make_365_periods_a_year():
    start = date(2024, 1, 1)
    payments = [(start + timedelta(n), Decimal(34)) for n in range(1, 31)]
    expected = 36500 * irr([-1000] + [34] * 30)
    assert float(actuarial_apr([(start, Decimal(1000))], payments)) == pytest.approx(expected)


def test_the_order_of_flows_does_not_matter():
    payments = series("1978-02-10", "230", 24)[::-1]
    assert float(actuarial_apr(series("1978-01-10", "5000"), payments)) == REGULAR


def test_no_finance_charge_is_zero():
    assert apr([("2024-01-01", "1200")], [("2024-02-01", "100", 12)]) == 0


@pytest.mark.parametrize(
    ("payments", "cause"),
    [
        ([], "at least one"),
        ([("2024-02-01", "10", 12)], "less than the advances"),
        ([("2024-02-01", "-10")], "negative"),
        ([("2023-02-01", "2000")], "must follow"),
    ],
)
def test_flows_with_no_apr_are_refused(payments, cause):
    with pytest.raises(ValueError, match=cause):
        apr([("2024-01-01", "1200")], payments)


def test_b_4_i_the_most_frequent_period_wins_and_a_tie_goes_to_the_shorter():
    def unit_periods_a_year(*gaps):
        days = list(accumulate(gaps))
        start = date(2024, 3, 1)
        payments = [(start + timedelta(day), Decimal(300)) for day in days]
        yearly = float(actuarial_apr([(start, Decimal(1000))], payments)) / 100

        def value(unit):
            rate = yearly * unit / 364
            return sum(
                300 / (1 + rate) ** (day // unit) / (1 + rate * (day % unit) / unit) for day in days
            )

        return [364 // unit for unit in (7, 14) if value(unit) == pytest.approx(1000, abs=1e-4)]

    assert unit_periods_a_year(7, 7, 14, 14, 14) == [26]
    assert unit_periods_a_year(14, 14, 7, 7) == [52]
    assert unit_periods_a_year(14, 14, 3, 4) == [26]


def test_b_4_i_b_a_mean_near_two_months_picks_two_months():
    payments = [("2024-02-01", "400"), ("2024-04-01", "400"), ("2024-07-01", "400")]
    rate = float(apr([("2024-01-01", "1000")], payments)) / 600
    value = 400 * (1 / (1 + rate / 2) * (1 + 1 / (1 + rate)) + (1 + rate) ** -3)
    assert value == pytest.approx(1000, abs=1e-4)


def test_fortnights_in_february_are_not_half_months():
    expected = 2600 * irr([-1000, 340, 340, 340])
    payments = [("2023-02-01", "340", 3, "2weeks")]
    assert float(apr([("2023-01-18", "1000")], payments)) == pytest.approx(expected)


def test_each_28th_of_february_is_a_whole_year_on_from_the_last():
    payments = [(f"{year}-02-28", "1900") for year in (2029, 2030, 2031)]
    expected = 100 * irr([-5000, 1900, 1900, 1900])
    assert float(apr([("2028-02-28", "5000")], payments)) == pytest.approx(expected)
