"""Record a release in releases/VERSION. With every extra installed, run this from the repository's root:

    PYTHONPATH=RELEASE/src python -m tests.promises.record

RELEASE is a built checkout. First add what is new in it to samples.py and client.c. A recording stands for
what users hold, so it is never edited or made again.
"""

import json
import pickle
import pkgutil
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from importlib import import_module
from pathlib import Path

import cysimplex as cs
from tests.promises import names, samples, uses
from tests.promises.recordings import FOLDER, plain

PACKAGE = Path(cs.__file__).parent


def public_modules(module=cs):
    yield module
    for found in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if not found.name.startswith("_"):
            yield from public_modules(import_module(f"{module.__name__}.{found.name}"))


def record_names(out):
    modules = list(public_modules())
    save(out, "names", {m.__name__: names.describe(m) for m in modules if getattr(m, "__all__", None)})
    checkout = PACKAGE.parent.parent
    text = "\n".join(page.read_text() for page in [checkout / "README.md", *checkout.glob("docs/*.md")])
    text = re.sub(r"(?<![\w/.])(analysis|methods|polyhedra|textbook)\.(?!md\b)(?=\w)", r"cysimplex.\1.", text)
    paths = {"cysimplex" + path for path in re.findall(r"\b(?:cs|cysimplex)(?!\.h\b)((?:\.\w+)+)", text)}
    for module, imported in re.findall(r"from (cysimplex[\w.]*) c?import (\w+(?:, \w+)*)", text):
        paths.update(f"{module}.{name}" for name in imported.split(", "))
    save(out, "documented_paths", {path: names.kind_at(path) for path in sorted(paths)})
    children = [m.__name__ for m in modules if m.__name__.count(".") == 1]
    save(out, "reachable_modules", [name for name in children if succeeds(f"import cysimplex; {name}")])


def succeeds(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def record_options(out):
    documented = re.findall(r"^    (\w+(?:, \w+)*)\n        ", cs.solve.__doc__, re.MULTILINE)
    assert set(", ".join(documented).split(", ")) == set(samples.OPTIONS), "samples.OPTIONS is out of date"
    problem, options = samples.solved_models()["optimal"], {}
    for name, values in samples.OPTIONS.items():
        statuses = {v: uses.status_with(problem, name, uses.option_value(v)) for v in values}
        options[name] = {"default": values[0], "statuses": statuses}
    save(out, "options", options)


def record_pickles(out):
    objects, contents = samples.objects(), {}
    exported = [getattr(m, name) for m in public_modules() for name in getattr(m, "__all__", ())]
    sampled = {type(each[0] if isinstance(each, list) else each) for each in objects.values()}
    missing = {each for each in exported if isinstance(each, type)} - sampled
    assert not missing, f"samples.objects lacks {missing}"
    (out / "pickles").mkdir()
    for name, value in objects.items():
        (out / "pickles" / f"{name}.pickle").write_bytes(pickle.dumps(value))
        contents[name] = {"contents": plain(value), "use": uses.put_to_use(name, value)}
    save(out, "pickles", contents)
    return objects


def record_files(out, objects):
    files, solutions = out / "files", out / "solutions"
    files.mkdir()
    solutions.mkdir()
    for name, problem in samples.written_models().items():
        cs.write(problem, files / f"{name}.mps")
        cs.write(problem, files / f"{name}.lp")
        cs.write(problem, files / f"{name}-fixed.mps", format="fixed-mps")
    for suffix in "mps.gz", "mps.bz2", "mps.xz", "lp.gz":
        cs.write(objects["Problem-shapes"], files / f"shapes.{suffix}")
    for name in samples.solved_models():
        problem, solution = objects[f"Problem-{name}"], objects[f"Solution-{name}"]
        cs.write(problem, files / f"{name}.mps")
        cs.write_solution(problem, solution, solutions / f"{name}.json")
        cs.write_solution(problem, solution, solutions / f"{name}.csv")
        if solution.basis is not None:
            cs.write_basis(problem, solution.basis, files / f"{name}.bas")
    cs.write_basis(objects["Problem-optimal"], objects["Basis"], files / "optimal.bas.gz")
    save(out, "files", {path.name: plain(uses.read_file(path)) for path in sorted(files.iterdir())})


def record_command(out):
    grammar, runs = uses.command_grammar(), {}
    for line in samples.COMMANDS:
        words = line.split() or [""]
        choices = grammar.get(words[0], {}).get(words[-1], {}).get("choices")
        for whole in [f"{line} {choice}" for choice in choices] if choices else [line]:
            with tempfile.TemporaryDirectory() as folder:
                runs[whole] = uses.run_command(whole, out / "files", Path(folder))
    for command, arguments in grammar.items():
        used = {word for line in runs if line.startswith(command) for word in re.split("[ =]", line)}
        missing = {name for name in arguments if name.startswith("--")} - used
        assert not missing, f"samples.COMMANDS lacks {command} {missing}"
    save(out, "flags", grammar)
    save(out, "commands", runs)
    save(
        out,
        "exit_codes",
        {status: uses.exit_code_of(status, out / "files/optimal.mps") for status in cs.Status},
    )


def record_c_interface(out):
    shutil.copy(Path(cs.get_include(), "cysimplex.h"), out)
    shutil.copy(PACKAGE / "capi.pxd", out)
    save(out, "capi", uses.cython_signatures())


def save(out, topic, data):
    (out / f"{topic}.json").write_text(as_json(data) + "\n")


def as_json(data, indent=""):
    """With a line for each key of an object that is too long for one."""
    flat, inner = json.dumps(data), indent + " "
    if len(flat) <= 160 or not isinstance(data, dict):
        return flat
    lines = (f"{inner}{json.dumps(key)}: {as_json(value, inner)}" for key, value in data.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def main():
    target = FOLDER / cs.__version__
    if target.exists():
        sys.exit(f"{cs.__version__} is recorded already")
    warnings.simplefilter("ignore", cs.ModelFileWarning)
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "release")
        out.mkdir()
        record_names(out)
        record_options(out)
        record_files(out, record_pickles(out))
        record_command(out)
        record_c_interface(out)
        shutil.copytree(out, target)


if __name__ == "__main__":
    main()
