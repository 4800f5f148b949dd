"""Draws charts to be read 400 pixels wide. Only a worker imports this, as matplotlib is slow to."""

import io
import textwrap
from collections.abc import Sequence
from itertools import cycle

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from matplotlib.ticker import MaxNLocator

from bot.presentation.charts import Chart, Mark

# Okabe and Ito's colour-blind-safe set, with a darker stand-in for its yellow
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#B8568F", "#B87D00", "#3A9AD1", "#000000", "#777777")
INK, FAINT = "#222222", "#E3E3E3"
FONT = "DejaVu Sans"  # comes with matplotlib, so charts look the same everywhere
_LABEL_WIDTH = 13

# A "$" in a label is a dollar, not the start of a formula.
matplotlib.rcParams.update({"font.family": FONT, "font.size": 10.5, "text.parse_math": False})


def canvas(title: str, subtitle: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(4, 3.8), dpi=270)
    size = min(13, 13 * 30 / len(title))
    figure.text(0.03, 0.935, title, size=size, weight="bold", color=INK)
    figure.text(0.03, 0.88, subtitle, size=min(10.5, 10.5 * 47 / len(subtitle)), color="#555555")
    axes = figure.add_axes((0.185, 0.135, 0.78, 0.7))
    axes.spines[["top", "right", "left"]].set_visible(False)
    axes.tick_params(length=0, colors=INK)
    axes.set_axisbelow(True)
    return figure, axes


def as_png(figure: Figure) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format="png")
    return file.getvalue()


def can_draw(text: str) -> bool:
    glyphs = get_font(findfont(FONT)).get_charmap()
    return all(ord(char) in glyphs for char in text)


def draw(chart: Chart) -> bytes:
    figure, axes = canvas(chart.title, chart.subtitle)
    years = [month / 12 for month in range(len(chart.lines[0].cents))]
    dashes = cycle(("-", (0, (4, 1.2)), (0, (1, 1))))
    for line, colour, dash in zip(chart.lines, COLOURS, dashes, strict=False):
        axes.plot(years, [cents / 100 for cents in line.cents], color=colour, lw=2.3, ls=dash)
    axes.grid(axis="y", color=FAINT)
    axes.set_xlim(0, years[-1] or 1)
    axes.margins(y=0.12)
    axes.set_xlabel("Years", color=INK, labelpad=2)
    axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter(lambda value, _: _brief(value))
    if chart.shaded:
        _shade(axes, years, [cents / 100 for cents in chart.lines[0].cents])
    else:
        _label_ends(axes, chart)
    for at, mark in enumerate(chart.marks):
        _mark(axes, mark, at)
    return as_png(figure)


def _brief(dollars: float) -> str:
    size, suffix = next(((s, x) for s, x in ((1e6, "M"), (1e3, "k")) if abs(dollars) >= s), (1, ""))
    return f"{'−' if dollars < 0 else ''}${abs(dollars) / size:.4g}{suffix}"


def _shade(axes: Axes, years: Sequence[float], gains: Sequence[float]) -> None:
    axes.axhline(0, color=INK, lw=1)
    for word, colour, extreme in (("ahead", COLOURS[0], max), ("behind", COLOURS[1], min)):
        axes.fill_between(
            years, [extreme(gain, 0) for gain in gains], color=colour, alpha=0.18, lw=0
        )
        if extreme(*gains, 0):
            at = list(gains).index(extreme(gains))
            above = word == "ahead"
            axes.annotate(
                word,
                (years[at], gains[at]),
                (0, 4 if above else -4),
                textcoords="offset points",
                ha="right" if at > len(gains) / 2 else "left",
                va="bottom" if above else "top",
                color=colour,
                weight="bold",
            )


def _label_ends(axes: Axes, chart: Chart) -> None:
    """Each label stands by its line's end, moved as little as keeps it clear of the others."""
    axes.set_position((0.185, 0.135, 0.49, 0.7))
    low, high = axes.get_ylim()
    rows = 2 if len(chart.lines) <= 6 else 1
    labels = []
    for line in chart.lines:
        text = line.label if can_draw(line.label) else line.fallback
        labels.append(textwrap.fill(text, _LABEL_WIDTH, max_lines=rows, placeholder="…"))
    if len(set(labels)) < len(labels) or any("…" in label and len(label) < 7 for label in labels):
        labels = [line.fallback for line in chart.lines]
    ends = [(line.cents[-1] / 100 - low) / (high - low) for line in chart.lines]
    order, gap = sorted(range(len(ends)), key=ends.__getitem__), 0.015 + 0.065 * rows
    height = -gap
    for rank, at in enumerate(order):
        height = min(max(ends[at], height + gap), 1 - gap * (len(order) - 1 - rank))
        axes.annotate(
            labels[at],
            (1, ends[at]),
            (1.07, height),
            xycoords="axes fraction",
            va="center",
            color=COLOURS[at],
            weight="bold",
            size=10,
            linespacing=1,
            arrowprops={"arrowstyle": "-", "color": COLOURS[at], "lw": 0.6, "relpos": (0, 0.5)},
        )


def _mark(axes: Axes, mark: Mark, order: int) -> None:
    point = (mark.month / 12, mark.cents / 100)
    axes.plot(*point, "o", color=INK, ms=6, mec="white", zorder=5, clip_on=False)
    if order < 2:  # more would hide the lines; the reply lists them all
        across = point[0] / axes.get_xlim()[1]
        axes.annotate(
            mark.label,
            point,
            (0, -11 if order else 10),
            textcoords="offset points",
            color=INK,
            ha="left" if across < 0.25 else "right" if across > 0.75 else "center",
            va="top" if order else "bottom",
            size=10,
            zorder=6,
            bbox={"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none", "alpha": 0.85},
        )
