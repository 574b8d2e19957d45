"""The wage premiums of marriage and of union membership, across men and within them."""

from dataclasses import dataclass
from pathlib import Path

from lessons.chapters.shared.worked_example import Findings, WorkedExample, coefficient_dots
from lessons.charts import Axis, Chart, Dot, dot_plot
from lessons.charts.style import BLUE, GREY, VERMILLION
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice

COLOURS = {"always": VERMILLION, "never": GREY, "before": BLUE, "during": BLUE}


@dataclass(frozen=True)
class Settings(BaseSettings):
    variable: str = choice("married", ("married", "union"))
    years: str = choice("effects", ("effects", "none"))
    cov: str = choice("cluster", ("cluster", "classical"))


def fit(s: Settings) -> dict[str, Report]:
    table, options = example_table("wagepan"), FitOptions(s.cov, entity="nr", time="year")
    moving, fixed = "lwage ~ expersq + married + union", " + educ + black + hisp + exper"
    years = " + C(year)" if s.years == "effects" else ""
    # Experience rises by one a year for everyone, so year effects and unit effects together absorb it.
    within = moving + (years or " + exper")
    formulas = {"pooled": moving + fixed + years, "between": moving + fixed, "re": moving + fixed + years}
    return {
        name: fit_model(table, name, formula, options)
        for name, formula in (formulas | {"fe": within, "fd": within}).items()
    }


def premiums(findings: Findings[Settings]) -> Chart:
    return coefficient_dots(findings, "premiums", findings.settings.variable, ".3f")


def who_changes(findings: Findings[Settings]) -> Chart:
    table, variable = example_table("wagepan"), findings.settings.variable
    wage, share = (
        table.lwage - table.groupby("year").lwage.transform("mean"),
        table.groupby("nr")[variable].transform("mean"),
    )
    changes = share.between(0, 1, "neither")
    groups = {
        "never": share == 0,
        "before": changes & (table[variable] == 0),
        "during": changes & (table[variable] == 1),
        "always": share == 1,
    }
    dots = []
    for name, rows in groups.items():
        by_man = wage[rows].groupby(table.nr[rows]).mean()
        centre, margin = float(by_man.mean()), 1.96 * float(by_man.std()) / len(by_man) ** 0.5
        dots.append(Dot(name, centre, centre - margin, centre + margin))
    return dot_plot(findings.text, "changes", dots, Axis((-0.25, 0.4)), "+.3f", colours=COLOURS)


def facts(findings: Findings[Settings]) -> dict[str, float | str]:
    variable = findings.settings.variable
    premium = {
        name: float(report.fit.params[report.fit.position(variable)]) for name, report in findings.reports.items()
    }
    name = findings.example.text(findings.language)(f"options.variable.{variable}")
    return {
        **premium,
        "status": name,
        "years": findings.settings.years,
        "men": findings.reports["fe"].statistics["units"],
    }


LESSON = WorkedExample[Settings](
    id="wagepan",
    folder=Path(__file__).parent,
    position=101,
    model=r"\log(\mathit{wage}_{it}) = \alpha_i + \delta_t + \beta_1 \mathit{married}_{it} "
    r"+ \beta_2 \mathit{union}_{it} + x_{it}'\gamma + \varepsilon_{it}",
    defaults=Settings(),
    fit=fit,
    terms=("married", "union", "exper", "expersq", "educ", "black", "hisp"),
    panels=(premiums, who_changes),
    facts=facts,
)
