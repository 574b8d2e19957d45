from lessons.chapters import find_experiment
from lessons.charts import Axis, Chart


def test_a_note_turns_away_from_a_rule_unless_it_would_leave_the_panel():
    chart = Chart(find_experiment("ols-tests").text("en"), "none", Axis((0, 10)))
    for x in (4.5, 5.5, 2, 0.2):
        chart.note("1.23", x, 0, "ols")
    chart.rule("truth", x=5)
    chart.rule("null", x=0.5, legend=False)
    sides = [note["xanchor"] for note in chart.plain()["layout"]["annotations"]]
    assert sides == ["right", "left", "left", "left"]
