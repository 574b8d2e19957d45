"""One table, saved as people save it, must always come back the same. Anything else gets a named error."""

import csv
import datetime
import io
import re
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from estimators import KeiryoError
from lessons.data import ReadOptions, fit_model, read_content, read_table
from lessons.data.reading import limits
from lessons.data.tables import numeric_column
from lessons.text import LANGUAGES, InputError, describe

CLEAN = "地域,消費,inf\n北,3534,-0.6\n南,3498,\n東,4809,1e-1\n"
WIDE = str.maketrans("0123456789.,-%", "０１２３４５６７８９．，－％")


def read(content, **options):
    return read_content(content if isinstance(content, bytes) else content.encode(), "table", ReadOptions(**options))


def values(content, name="x", **options):
    return numeric_column(read(content, **options).table, name).tolist()


def codes(messages):
    return [message.code for message in messages]


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([cell[0] if isinstance(cell, tuple) else cell for cell in row])
            for j, cell in enumerate(row, start=1):
                if isinstance(cell, tuple):
                    sheet.cell(sheet.max_row, j).number_format = cell[1]
    book.save(file)
    return undated(file)


def undated(archive):
    """A workbook records when it was saved, and a seeded test needs the same bytes at any time."""
    file = io.BytesIO()
    with zipfile.ZipFile(archive) as dated, zipfile.ZipFile(file, "w") as fixed:
        for name in dated.namelist():
            part = re.sub(rb'(?<=W3CDTF">)[^<]+', b"2020-01-01T00:00:00Z", dated.read(name))
            fixed.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def stata(table, **options):
    file = io.BytesIO()
    table.to_stata(file, write_index=False, time_stamp=datetime.datetime(2020, 1, 1), **options)
    return file.getvalue()


@st.composite
def saved_tables(draw):
    """The numbers, their columns' names, and the bytes of a file that holds them."""
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    japanese, european = draw(st.booleans()), draw(st.booleans())
    encoding = draw(
        st.sampled_from(
            ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "xlsx", *(["cp932", "euc-jp"] if japanese else ["cp1252"])]
        )
    )
    separator = draw(st.sampled_from(",\t;"))
    minus = draw(st.sampled_from("-▲△" if japanese else "-" if encoding == "cp1252" else "-−"))
    mark = draw(st.sampled_from(["", "NA", ".", "#N/A", "#DIV/0!", "-", "…", "x", ".a", "***"]))
    grouped, wide, percent, padded = (draw(st.booleans()) for _ in range(4))
    numbers = np.c_[rng.integers(100, 10**7, 9), rng.integers(-300, 300, (9, 2)) / 100]
    numbers[rng.integers(9), 1] = np.nan

    def spelled(value, j):
        if np.isnan(value):
            return mark
        digits = format(abs(value), f"{',' * grouped}.{2 * bool(j)}f") + "%" * (percent and j == 2)
        digits = digits.translate(str.maketrans(",.", ".,")) if european else digits
        return minus * bool(value < 0) + (digits.translate(WIDE) if wide and japanese else digits)

    names = ["地域", "消費 (円)", "class", "物価上昇率"] if japanese else ["Région", "Dépense (€)", "class", "lambda"]
    body = [[f"{names[0]}{i}", *(spelled(value, j) for j, value in enumerate(row))] for i, row in enumerate(numbers)]
    body.insert(draw(st.integers(0, 9)), [])
    above = draw(st.sampled_from([[], [["Table 1"], []], [["Table 1"], ["", "", "", "(unit: 1,000)"]]]))
    below = draw(st.sampled_from([[], [[], ["Made-up figures"]], [["Source: none"], ["* provisional"]]]))
    indent = [""] * draw(st.integers(0, 1))
    rows = [indent + row + [""] * (5 - len(row)) * padded for row in (*above, names, *body, *below)]
    if encoding == "xlsx":
        return numbers, names, workbook(data=rows)
    file, gap = io.StringIO(), draw(st.sampled_from(["", " "]))
    writer = csv.writer(file, delimiter=separator, lineterminator=draw(st.sampled_from(["\n", "\r\n", "\r"])))
    writer.writerows([gap + cell + gap for cell in row] for row in rows)
    return numbers, names, file.getvalue().encode(encoding)


@settings(max_examples=300)
@given(saved_tables())
def test_any_way_of_saving_gives_the_same_table(saved):
    numbers, names, content = saved
    table = read(content).table
    assert list(table) == names
    assert_array_equal(table[names[1:]].to_numpy(), numbers)


@settings(max_examples=300)
@given(saved_tables(), st.data())
def test_a_damaged_file_gives_a_table_or_a_named_error(saved, data):
    content = bytearray(
        data.draw(st.sampled_from([saved[2], saved[2], stata(pd.DataFrame({"a": saved[0][:, 0], "b": "w"}))]))
    )
    for _ in range(data.draw(st.integers(1, 4))):
        start = data.draw(st.integers(0, len(content)))
        content[start : start + data.draw(st.sampled_from([0, 1, 9, 9999]))] = data.draw(st.binary(max_size=3))
    assert_table_or_error(bytes(content))


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from([*'xy10.,;\t"%-▲ #', "\n", "\n", "NA", "Total", "1,234", "2020Q1", "注"]), max_size=30),
    st.sampled_from([{}, {}, {"header_row": 0}, {"header_row": 2, "last_row": 4}, {"decimal": "comma"}]),
)
def test_any_text_gives_a_table_or_a_named_error(pieces, options):
    assert_table_or_error("".join(pieces), **options)


def assert_table_or_error(content, **options):
    try:
        reading = read(content, **options)
    except KeiryoError as error:
        messages = [error]
    else:
        assert reading.table.size and reading.table.columns.is_unique and reading.table.index.is_monotonic_increasing
        messages = [*reading.decisions.notes, *reading.decisions.cautions]
    assert all(describe(message, language) for message in messages for language in LANGUAGES)


@given(numbers=st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=20))
def test_numbers_are_read_to_the_last_digit(numbers):
    assert values("x\n" + "\n".join(map(repr, numbers))) == numbers


def test_the_decisions_are_stated_with_the_files_own_row_numbers():
    content = "表1\r\n\r\n地域;消費;率\r\n;(円);(%)\r\n北;3.534;▲0,6\r\n南;3.498;…\r\n合計;7.032;1,5\r\n注: 架空\r\n"
    reading = read(content.encode("cp932"))
    assert list(reading.decisions.choices.values()) == ["text", "cp932", "semicolon", "comma", 3, 6]
    assert codes(reading.decisions.notes) == ["read_titles", "read_subheadings", "read_notes", "read_marks"]
    assert "Row 7" in str(reading.decisions.cautions[0])
    assert reading.table["消費"].to_dict() == {5: 3534, 6: 3498}
    assert len(read(content.encode("cp932"), last_row=7).table) == 3


@pytest.mark.parametrize("encoding", ["cp932", "euc-jp", "cp1252"])
def test_the_encoding_is_judged_on_the_whole_file(encoding):
    word = "Zürich" if encoding == "cp1252" else "東京都"
    assert read(("a,b\n" + "p,1\n" * 300_000 + f"{word},2\n").encode(encoding)).table.a.iloc[-1] == word


@pytest.mark.parametrize(
    ("word", "encoding"),
    [
        *((word, "cp1252") for word in ("Année", "größe", "São Paulo", "€", "20 °C", "l’été", "ÉTÉ", "año", "£m")),
        *(
            (word, encoding)
            for word in ("年", "所得", "ひと", "データ", "GDP成長率", "▲", "ﾄｳｷｮｳ")
            for encoding in ("cp932", "euc-jp")
        ),
    ],
)
def test_one_word_settles_the_encoding(word, encoding):
    assert list(read(f"{word},b\n1,2\n".encode(encoding)).table) == [word, "b"]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("x\n1,5\n2,25\n", [1.5, 2.25]),
        ("x\n1,234\n987\n", [1234, 987]),
        ("sep=;\nx;y\n1.5;2\n", [1.5]),
        ("x;y\n1.234;0.5\n", [1.234]),
        ("x;y\n1.234;0,5\n", [1234]),
        ("x;y\n1 234,5;1\n1’000;2\n", [1234.5, 1000]),
        ("  x   y\n 1.5  2\n 2.5  3\n", [1.5, 2.5]),
        ('x,y\n"$1,200" ,1\n-$5,2\n', [1200, -5]),
        ("x,y\n5%,1\n0,2\n", [5, 0]),
        ("x,y\nTRUE,1\nfalse,2\n", [1, 0]),
        ("# made by R, in 2020\nx,y\n1,2\n# page 2\nx,y\n3,4\n", [1, 3]),
        ("Year,2020\n\nplace,x\na,1\nb,2\n", [1, 2]),
        ('"","x"\n"1",7\n"2",8\n', [7, 8]),
        ("Incomes\n\nx\n1\n2\n\nSource: none\n", [1, 2]),
        (",Men,Men\nyear,x,y\n2020,1,2\n", [1]),
        ("x,2019,2020\n1,2,3\n4,5,6\n", [1, 4]),
    ],
)
def test_less_usual_layouts_and_spellings(content, expected):
    assert values(content) == expected


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("x;y\n1.234;2\n", {"decimal": "comma"}, [1234]),
        ("x\ty\n1,234\t2\n", {"decimal": "comma"}, [1.234]),
        ("x\n5%\n", {"percent": "fraction"}, [0.05]),
        ("x\n1\n-99.0\nrefused\n2\n", {"missing": "-99 refused"}, [1, np.nan, np.nan, 2]),
        ("a,b\nx,y\n1,2\n", {"header_row": 2}, [1]),
    ],
)
def test_each_decision_can_be_overridden(content, options, expected):
    assert_array_equal(values(content, **options), expected)


def test_a_file_with_no_header_is_pointed_out_and_can_be_read():
    assert codes(read("1,2\n3,4\n").decisions.cautions) == ["read_numeric_names"]
    assert values("1,2\n3,4\n", "v2", header_row=0) == [2, 4]


def test_a_guess_that_could_change_a_result_is_a_caution():
    assert codes(read("x\ty\n1,234\t2\n").decisions.cautions) == ["read_thousands"]
    assert codes(read("place,x\n全国,3\n北,1\n南,2\n").decisions.cautions) == ["read_inner_total"]


@pytest.mark.parametrize("row", [2, 3, 5])
@pytest.mark.parametrize("cell", ["unknown", "3_498", "3,49", "(12)", "10²", "5%", "1-"])
def test_a_stray_word_is_reported_with_its_row(cell, row):
    cells = [cell if number == row else "▲1,000.5" for number in range(2, 6)]
    reading = read("place,y,x\n" + "".join(f'p,{j},"{value}"\n' for j, value in enumerate(cells)))
    assert f"row {row}" in str(reading.decisions.cautions[0])
    with pytest.raises(InputError, match=f"x should hold numbers, but row {row} "):
        fit_model(reading.table, "ols", "y ~ x")


def test_marks_are_categories_in_a_column_of_text():
    assert list(read("g,y\nx,1\n-,2\nnone,3\nw,4\n").table.g) == ["x", "-", "none", "w"]


def test_a_workbook_gives_its_sheets_dates_and_percentages():
    rows = [["date", "x", "y"], *([datetime.date(2020, m, 1), (0.005 * m, "0.0%"), 1.234] for m in (1, 2, 3))]
    content = workbook(cover=[["About these data"]], data=rows, other=[["x"], [7]])
    reading = read(content)
    assert reading.table.loc[2].tolist() == ["2020-01-01", 0.5, 1.234]
    assert (reading.decisions.sheet, codes(reading.decisions.cautions)) == ("data", ["read_sheet"])
    assert values(content, sheet="other") == [7]
    assert read(workbook(data=[["x", "y", "z"], ["3.534", "0,6", 1.234], ["12", "1,25", 2]])).table.loc[2].tolist() == [
        3534,
        0.6,
        1.234,
    ]


@pytest.mark.parametrize("version", [114, 118])
def test_a_stata_file_keeps_codes_and_spells_dates(version):
    dates = pd.to_datetime(["2020-01-01", "2020-04-01"])
    table = pd.DataFrame({"x": [1.5, np.nan], "g": pd.Categorical(["no", "yes"]), "q": dates, "s": ["a", ""]})
    found = read(stata(table, version=version, convert_dates={"q": "tq"})).table
    assert found.loc[1].tolist() == [1.5, 0, "2020-01-01", "a"]
    assert found.loc[2].isna().tolist() == [True, False, False, True]


def archive(**parts):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed,
        zipfile.ZipFile(io.BytesIO(workbook(s=[["x"], [1]]))) as plain,
    ):
        for name in plain.namelist():
            change = parts.get(name.rpartition("/")[2].removesuffix(".xml"), lambda xml: xml)
            packed.writestr(name, change(plain.read(name)))
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        ("x;y\n1.234;2\n", {}, "decimal mark or a thousands separator"),
        (CLEAN + "西,1\n", {}, "Row 5 .* has 2 cell"),
        (CLEAN + "西,1,234,\n東,1,2\n", {}, "Row 5 .* has 4 cell"),
        ("a,a\n1,2\n", {}, "more than one column named a"),
        ('a,b\n"1,2\n3,4\n', {}, "not valid CSV at row 2"),
        ("a,b\n", {}, "at least one row"),
        ("", {}, "at least one row"),
        (CLEAN.encode() + b"\xe9,1,2\n", {}, "Row 5 .* mix two encodings"),
        (CLEAN, {"encoding": "euc-jp"}, "not valid in the encoding euc-jp"),
        (CLEAN, {"encoding": "base64"}, "--encoding cannot be"),
        (CLEAN, {"header_row": 9}, "Row 9"),
        (CLEAN, {"sheet": "s"}, "does not take --sheet"),
        (b"\xd0\xcf\x11\xe0\xa1", {}, "old .xls"),
        (b"%PDF-1.7", {}, "not a CSV"),
        (archive()[:-40], {}, "damaged"),
        (archive(), {"sheet": "t"}, "must be one of: s"),
        (archive(styles=lambda xml: xml + b" " * 21_000_000), {}, "unpacks to more"),
        (archive(sheet1=lambda xml: xml.replace(b'r="2"', b'r="2000000000"')), {}, "damaged"),
        (archive(sheet1=lambda xml: xml.replace(b"</row>", b"<c/>" * 1_500_000 + b"</row>")), {}, "unpacks to more"),
        ("," * 20_000 + "x\n1\n", {}, "beyond the limits"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_other_files_are_refused_by_cause(content, options, words):
    with pytest.raises(InputError, match=words):
        read(content, **options)


@pytest.mark.parametrize(
    ("limit", "content", "words"),
    [
        ("MOST_BYTES", CLEAN, "larger than the limit"),
        ("MOST_ROWS", CLEAN, "beyond the limits"),
        ("MOST_CELLS", archive(), "beyond the limits"),
        ("MOST_ROWS", stata(pd.DataFrame({"x": [1.0, 2, 3]})), "beyond the limits"),
        ("MOST_UNPACKED_BYTES", archive(), "unpacks to more"),
    ],
    ids=range(5),
)
def test_each_limit_is_enforced(monkeypatch, limit, content, words):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match=words):
        read(content)


def test_sources_that_do_not_exist(tmp_path):
    with pytest.raises(InputError, match="Try: mroz"):
        read_table("wooldridge:mrozz")
    with pytest.raises(InputError, match="Cannot read"):
        read_table(tmp_path)


def test_a_table_read_in_batches_is_the_table_read_whole(monkeypatch):
    content = "Title\na,b,\n" + "".join(f"{i},{i if i < 20 else 'word'},\n" + "\n" * (i == 7) for i in range(25))
    whole = read(content).table
    monkeypatch.setattr("lessons.data.reading.grid.BATCH_CELLS", 2)
    monkeypatch.setattr("lessons.data.reading.grid.FEWEST_BATCH_ROWS", 1)
    assert read(content).table.equals(whole)
    assert (whole.a.sum(), whole.b.iloc[3], whole.index[-1]) == (300, "3", 28)
