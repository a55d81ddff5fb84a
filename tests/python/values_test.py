"""Values on their way in and out, callbacks, and errors."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import weft


def through(value):
    return weft.run("x", x=value)


@pytest.mark.parametrize("value", [
    None, True, 0, -2**63, 2**63, 0.1, -1e308, math.inf, "", "é\0😀", Fraction(-1, 3), Fraction(3**99, 2**200),
    Decimal("1.5e-400"), Decimal("-2e+400"), [1, [2.0, "a"]], {"a": {"b": None}, "two words": 1},
])
def test_a_value_comes_back_as_it_went(value):
    assert repr(through(value)) == repr(value)


def test_an_integer_may_have_more_digits_than_python_prints():
    assert through(-7**20000) == -7**20000 == weft.run("-(7 ^ 20000)")


def test_a_real_is_never_a_silent_zero():
    assert weft.unreliability(weft.parallel(weft.arc(q=0.1), times=3)) == pytest.approx(1e-3)
    for times in (310, 400, 10**6):
        down = weft.unreliability(weft.parallel(weft.arc(q=0.1), times=times))
        assert isinstance(down, Decimal)
        assert float(down.log10()) == pytest.approx(-times, abs=1e-6)
    assert float(weft.log10(5e-324)) == pytest.approx(math.log10(5e-324))


def test_exact_answers_are_fractions():
    assert weft.reliability(weft.bridge(weft.arc(Fraction(1, 3))), exact=True) == Fraction(59, 243)


@pytest.mark.parametrize(("given", "taken"), [
    (np.int8(3), 3), (np.uint64(2**64 - 1), 2**64 - 1), (np.float32(0.5), 0.5), (np.float64(0.1), 0.1),
    (np.bool_(True), True), (np.str_("a"), "a"), (np.array(2), 2), (np.eye(2), [[1.0, 0.0], [0.0, 1.0]]),
    (np.longdouble("1e-400"), Decimal("1e-400")), (pd.Series([1, 2]), [1, 2]), ((1, (2,)), [1, [2]]),
    (range(2), [0, 1]), ({1}, [1]), (nx.path_graph(2).nodes, [0, 1]), (nx.path_graph(2).edges, [[0, 1]]),
    (pd.DataFrame({"a": [1, 2], "b": [0.5, None]}), [{"a": 1, "b": 0.5}, {"a": 2, "b": None}]),
])
def test_other_types_serve_as_arguments(given, taken):
    assert repr(through(given)) == repr(taken)


def test_a_path_serves_as_an_argument(tmp_path):
    weft.save(weft.bridge(weft.arc(0.5)), tmp_path / "bridge.gml")
    assert weft.reliability(weft.load(tmp_path / "bridge.gml")) == 0.5


@pytest.mark.parametrize(("value", "words"), [
    (math.nan, "NaN"), (np.float32("nan"), "NaN"), (Decimal("NaN"), "NaN"), ({1: 2}, "keys of a dict"),
    (b"a", "no value of Weft"), (1j, "no value of Weft"), (object(), "no value of Weft"),
    (nx.Graph(), "from_networkx"), (len, "cannot be given to Python"),
])
def test_what_has_no_value_is_refused(value, words):
    with pytest.raises(weft.Error, match=words):
        through(value)


def test_endless_nesting_is_an_error():
    loop = []
    loop.append(loop)
    with pytest.raises(RecursionError):
        through(loop)
    with pytest.raises(RecursionError):
        weft.run("fold(range(1000000), [], (list, _) => [list])")


def test_a_table_is_a_list_of_dicts():
    table = weft.sweep(weft.arc(), np.array([0.25, 0.5]))
    assert table == [{"p": 0.25, "reliability": 0.25, "unreliability": 0.75},
                     {"p": 0.5, "reliability": 0.5, "unreliability": 0.5}]
    assert table[1:].to_pandas().to_dict("records") == table[1:]
    assert weft.risks(weft.arc()).to_pandas().empty


def test_series_binds_tighter_than_parallel():
    half = weft.arc(0.5)
    assert weft.reliability(half >> half | half) == 0.625
    with pytest.raises(TypeError):
        half | 0.5


def test_an_error_has_its_message_and_its_hint():
    with pytest.raises(weft.Error) as caught:
        weft.arc(99.9)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (error.message, error.hint) == ("p must be between 0 and 1, but it is 99.9", "for 99.9%, write 0.999")
        assert str(error) == f"{error.message}\n  = hint: {error.hint}"


def test_an_error_in_code_shows_its_place():
    with pytest.raises(weft.Error, match=r"<code>:2:8(.|\n)*\^\^\^\^"):
        weft.run("1\narc(p: 99.9)")


def test_a_misspelt_parameter_gets_a_hint():
    with pytest.raises(weft.Error, match="terminals"):
        weft.reliability(weft.arc(0.5), terminls="all")


def test_only_a_keyword_of_python_takes_an_underscore():
    with pytest.raises(weft.Error, match="p_"):
        weft.arc(p_=0.5)


def test_a_callback_may_use_weft():
    def nested(depth):
        return weft.replace(weft.ring(3), lambda arc: nested(depth - 1)) if depth else weft.arc()

    assert weft.arc_count(nested(4)) == 81
    assert weft.map([weft.arc(0.25)], weft.reliability) == [0.25]
    assert weft.run("f(1, 2) + f(3, 4)", f=lambda a, b: a * b) == 14


@pytest.mark.parametrize("error", [KeyError("km"), KeyboardInterrupt(), SystemExit(3), weft.Error("mine")])
def test_an_exception_in_a_callback_comes_through_unchanged(error):
    def fail(_):
        raise error

    with pytest.raises(type(error)) as caught:
        weft.map([1], lambda _: weft.run("replace(bridge(), f)", f=fail))
    assert caught.value is error
    assert caught.traceback[-1].name == "fail"
    assert weft.map([1], lambda x: x + 1) == [2]


def test_an_endless_recursion_through_callbacks_is_an_error():
    def again(x):
        return weft.map([x], again)

    with pytest.raises(RecursionError):
        again(1)


def test_printing_and_warnings_go_python_s_way(capsys):
    weft.run('print("é", [1])')
    assert capsys.readouterr().out == "é [1]\n"
    with pytest.warns(UserWarning, match="listed in both directions") as caught:
        weft.from_pandas(pd.DataFrame({"from": [1, 2, 2, 3], "to": [2, 1, 3, 2]}))
    assert caught[0].filename == __file__
