"""The library is there as the reference declares it, and the manual's examples hold."""

import doctest
import inspect
import keyword
import re
from pathlib import Path

import pytest

import weft

ROOT = Path(__file__).parents[2]
ENTRIES = re.findall(r"^### (\w+)\n\n`(.*)`\n\n(.*)", (ROOT / "docs/library.md").read_text(), re.MULTILINE)


def in_python(name):
    return name + "_" if keyword.iskeyword(name) else name


FUNCTIONS = [(in_python(name), signature, text) for name, signature, text in ENTRIES if "(" in signature]


def test_every_function_has_its_parameters_and_its_help():
    assert len(FUNCTIONS) > 100
    for name, signature, description in FUNCTIONS:
        function = getattr(weft, name)
        assert function.__name__ == name
        parameters = re.findall(r"(?:\(|, )(\w+)", signature)
        assert list(inspect.signature(function).parameters) == [in_python(each) for each in parameters]
        assert "".join(description.split()) in "".join(function.__doc__.split())


@pytest.mark.parametrize(("function", "signature"), [
    (weft.range, "(start, stop=None, step=1)"),
    (weft.min, "(*values, key=None)"),
    (weft.replace, "(g, with_, *, at=None)"),
    (weft.tour, "(g, *, closed=True, revisit=True)"),
    (weft.assert_, "(condition, message='the assertion failed')"),
    (weft.draw, "(g, path=None, *, terminals=None, colour=None)"),
])
def test_signatures(function, signature):
    assert str(inspect.signature(function)) == signature


def test_the_defaults_of_a_signature_can_be_passed():
    bound = inspect.signature(weft.grow).bind(5)
    bound.apply_defaults()
    assert weft.arcs(weft.grow(*bound.args, **bound.kwargs)) == weft.arcs(weft.grow(5))
    assert weft.arc_count(weft.ring(4, inspect.signature(weft.ring).parameters["link"].default)) == 4


def test_the_stub_has_the_same_functions():
    stub = {"__package__": "weft"}
    exec(Path(weft.__file__).with_suffix(".pyi").read_text(), stub)

    def shape(function):
        return [(each.name, each.kind, each.default is each.empty)
                for each in inspect.signature(function).parameters.values()]

    for name, _, _ in FUNCTIONS:
        assert shape(stub[name]) == shape(getattr(weft, name))
        assert inspect.getdoc(stub[name]).strip() == getattr(weft, name).__doc__.strip()
    assert stub["__annotations__"]["pi"] is float
    assert set(weft.__all__) <= {*stub, *stub["__annotations__"]}


def test_the_public_names():
    own = {"Error", "Network", "Picture", "Report", "Table",
           "from_igraph", "from_networkx", "from_pandas", "limits", "report", "run"}
    library = {in_python(name) for name, _, _ in ENTRIES}
    assert own.isdisjoint(library)
    assert {name for name in dir(weft) if not name.startswith("_")} == own | library


def test_a_star_import_leaves_the_builtins_alone():
    names = {}
    exec("from weft import *", names)
    assert names["reliability"] is weft.reliability
    assert names.keys().isdisjoint({"print", "len", "sum", "range"})


def test_a_keyword_is_passed_with_an_underscore():
    assert weft.slice([1, 2, 3], from_=1) == [2, 3]
    assert weft.arc_count(weft.replace(weft.bridge(), with_=weft.bridge())) == 25


def test_run_sees_its_names_and_keeps_none():
    assert weft.run("let y = 2; fn f(x) = x * y; f(code)", code=21) == 42
    for name in ("y", "f", "code"):
        with pytest.raises(weft.Error, match="not defined"):
            weft.run(name)
    assert weft.run("let len = 3; len") == 3
    assert weft.len([1]) == 1


def test_run_imports(tmp_path):
    (tmp_path / "model.weft").write_text("fn twice(link) = link | link")
    assert weft.run(f'import "{tmp_path}/model.weft"; unreliability(twice(a))', a=weft.arc(0.5)) == 0.25


def test_the_examples_of_the_manual_and_of_the_help(monkeypatch, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    text = "\n\n".join([(ROOT / "docs/python.md").read_text().replace("```", ""), weft.__doc__, weft.run.__doc__])
    examples = doctest.DocTestParser().get_doctest(text, {"weft": weft}, "manual", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, attempted > 10) == (0, True)
