import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from lessons.data import read_table, tables
from lessons.data.tables import numeric_column
from lessons.text import InputError

CLEAN = "地域,消費,inf\n北,3534,-0.6\n南,3498,\n東,4809,1e-1\n"


def read(folder, content):
    path = folder / "table.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_table(path)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", "\n\n,,\n"),
        CLEAN.replace("3498,", '"3498",NA'),
    ],
)
def test_ordinary_ways_of_saving_give_one_table(tmp_path, content):
    table = read(tmp_path, content)
    assert list(table["地域"]) == ["北", "南", "東"]
    assert_array_equal(table[["消費", "inf"]], [[3534, -0.6], [3498, np.nan], [4809, 0.1]])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.encode("cp932"), "not UTF-8"),
        ("a,b\n1,2\n".encode("utf-16-le"), "not UTF-8"),
        (CLEAN.replace(",", ";"), "not separated by commas"),
        ("Table 1\n" + CLEAN, "Row 2 .* has 3 cell"),
        (CLEAN + "西,1\n", "Row 5 .* has 2 cell"),
        ("a,a\n1,2\n", "more than one column named a"),
        ('a,b\n"1,2\n', "not valid CSV"),
        ("a,b\n", "at least one row"),
        ("", "at least one row"),
    ],
)
def test_other_files_are_refused_by_cause(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, content)


@pytest.mark.parametrize("cell", ["n.a.", '"3,498"', "3_498"])
def test_a_stray_word_is_reported_with_its_row(tmp_path, cell):
    with pytest.raises(InputError, match="消費 should hold numbers, but row 3"):
        numeric_column(read(tmp_path, CLEAN.replace("3498", cell)), "消費")


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "MOST_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        read(tmp_path, CLEAN)


def test_sources_that_do_not_exist(tmp_path):
    with pytest.raises(InputError, match="Try: mroz"):
        read_table("wooldridge:mrozz")
    with pytest.raises(InputError, match="Cannot read"):
        read_table(tmp_path)


@given(values=st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=20))
def test_numbers_are_read_to_the_last_digit(tmp_path_factory, values):
    table = read(tmp_path_factory.mktemp("table"), "x\n" + "\n".join(map(repr, values)))
    assert list(numeric_column(table, "x")) == values


def test_a_table_read_in_batches_is_the_table_read_whole(tmp_path, monkeypatch):
    file = tmp_path / "table.csv"
    file.write_text("a,b,\n" + "".join(f"{i},{i if i < 20 else 'word'},\n" + "\n" * (i == 7) for i in range(25)))
    whole = read_table(file)
    monkeypatch.setattr("lessons.data.tables.BATCH_CELLS", 10)
    assert read_table(file).equals(whole)
    assert (whole.a.sum(), whole.b.iloc[3], whole.index[-1]) == (300, "3", 27)
