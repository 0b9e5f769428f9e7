"""COBRApy's analyses of the E. coli core model give what they give with GLPK."""

import pickle
import subprocess
import sys

import cobra
import numpy as np
import pytest
from cobra import flux_analysis as analysis
from cobra.sampling import ACHRSampler

from cysimplex.integrations import optlang as ours

TEXTBOOK = f"{cobra.__path__[0]}/data/textbook.xml.gz"
GROWTH = 0.8739215069684


@pytest.fixture(scope="module")
def originals():
    theirs = cobra.io.read_sbml_model(TEXTBOOK)
    theirs.solver = "glpk"
    model = theirs.copy()
    model.solver = "cysimplex"
    assert model.problem is ours
    return model, theirs


@pytest.fixture
def model(originals):
    return originals[0].copy()


@pytest.fixture
def theirs(originals):
    return originals[1].copy()


@pytest.fixture(scope="module")
def wild_type(originals):
    return analysis.pfba(originals[1].copy())


def growths(table):
    return [growth for _, growth in sorted(zip(map(sorted, table.ids), table.growth, strict=True))]


def ranges(model, **arguments):
    return analysis.flux_variability_analysis(model, processes=1, **arguments)


def edited(model):
    with model:
        model.remove_reactions([model.reactions.PGI], remove_orphans=True)
        model.add_boundary(model.metabolites.pyr_c, type="sink", lb=-2)
        model.reactions.ATPM.add_metabolites({model.metabolites.nadh_c: -0.1})
        model.objective = {model.reactions.EX_ac_e: 1, model.reactions.Biomass_Ecoli_core: 20}
        inside = model.slim_optimize()
    model.reactions.PFK.id, model.metabolites.atp_c.id = "renamed", "energy"
    return inside, model.slim_optimize(), model.optimize().fluxes["renamed"]


def loopless(model):
    analysis.add_loopless(model)
    model.reactions.Biomass_Ecoli_core.lower_bound = 0.8
    model.objective = "SUCDi"
    return model.slim_optimize()


def gaps(model):
    universal = cobra.Model("universal")
    universal.add_reactions([model.reactions.get_by_id(r).copy() for r in ("GLCpts", "PGI", "CS", "FUM")])
    model.remove_reactions([r.id for r in universal.reactions])
    (found,) = analysis.gapfill(model, universal, demand_reactions=False)
    return [reaction.id in {r.id for r in found} for reaction in universal.reactions]


ANALYSES = {
    "fba": lambda m: m.slim_optimize(),
    "pfba": lambda m: analysis.pfba(m).fluxes,
    "fva": lambda m: ranges(m, fraction_of_optimum=0.9),
    "fva with a limit on total flux": lambda m: ranges(m, pfba_factor=1.1),
    "cycle-free fluxes": lambda m: analysis.loopless_solution(m).fluxes,
    "loopless": loopless,
    "gene deletions": lambda m: growths(analysis.single_gene_deletion(m, processes=1)),
    "double deletions": lambda m: growths(
        analysis.double_reaction_deletion(m, m.reactions[:12], processes=1)
    ),
    "minimal medium": lambda m: len(cobra.medium.minimal_medium(m, 0.5, minimize_components=True)),
    "envelope": lambda m: analysis.production_envelope(m, ["EX_o2_e"], points=5).flux_maximum,
    "gapfill": gaps,
    "edits in a context": edited,
}


@pytest.mark.parametrize("name", ANALYSES)
def test_an_analysis_agrees_with_glpk(name, model, theirs):
    found, expected = (np.array(ANALYSES[name](each), float) for each in (model, theirs))
    np.testing.assert_allclose(found, expected, rtol=1e-6, atol=1e-6)
    assert model.problem is ours


def test_prices_agree_with_glpk(model, theirs):
    found, expected = model.optimize(), theirs.optimize()
    assert found.shadow_prices["glc__D_e"] == pytest.approx(expected.shadow_prices["glc__D_e"])
    assert found.reduced_costs["ATPM"] == pytest.approx(expected.reduced_costs["ATPM"])


@pytest.mark.parametrize(("method", "linear"), [("moma", True), ("room", True), ("room", False)])
def test_adjustments_agree_with_glpk(method, linear, model, theirs, wild_type):
    distances = []
    for each in model, theirs:
        each.reactions.PYK.knock_out()
        with each:
            getattr(analysis, f"add_{method}")(each, wild_type, linear=linear)
            distances.append(each.slim_optimize())
    assert distances[0] == pytest.approx(distances[1], rel=1e-6)
    assert distances[0] > 0


def test_quadratic_moma_finds_the_nearest_fluxes(model, theirs, wild_type):
    model.reactions.PGI.knock_out()
    theirs.reactions.PGI.knock_out()
    analysis.add_moma(model, wild_type, linear=False)
    solution = model.optimize()
    assert model.problem is ours
    # A projection v of w onto a convex set has (v - w)'u >= (v - w)'v for each u in it. GLPK finds the least.
    step = solution.fluxes - wild_type.fluxes
    theirs.objective = {reaction: step[reaction.id] for reaction in theirs.reactions}
    theirs.objective_direction = "min"
    assert theirs.slim_optimize() == pytest.approx(step @ solution.fluxes, rel=1e-6)
    assert solution.objective_value == pytest.approx(step @ step)


def test_samples_are_feasible_for_glpk_s_model(model, theirs):
    samples = ACHRSampler(model, thinning=10, seed=1).sample(20)
    assert abs(cobra.util.create_stoichiometric_matrix(theirs) @ samples.T.to_numpy()).max() < 1e-6
    lower, upper = np.transpose([reaction.bounds for reaction in theirs.reactions])
    assert ((samples > lower - 1e-6) & (samples < upper + 1e-6)).all(axis=None)
    assert samples.PGK.std() > 0.1


def test_an_infeasible_model_warns_as_usual(model):
    model.reactions.ATPM.lower_bound = 500
    with pytest.warns(UserWarning, match="infeasible"):
        assert model.optimize().fluxes.isna().all()
    with pytest.raises(cobra.exceptions.Infeasible):
        model.slim_optimize(error_value=None)


def test_it_can_be_the_default_solver(monkeypatch):
    monkeypatch.setattr(cobra.Configuration(), "solver", "cysimplex")
    model = cobra.io.read_sbml_model(TEXTBOOK)
    assert model.problem is ours
    assert model.slim_optimize() == pytest.approx(GROWTH)


# A spawned worker of COBRApy gets its model in the same way.
WORKER = """
import pickle, sys
from cysimplex.integrations import optlang
assert "cobra" not in sys.modules
model = pickle.load(sys.stdin.buffer)
import cobra
assert model.problem is optlang is cobra.util.solver.solvers["cysimplex"]
assert cobra.util.solver.choose_solver(model, qp=True) is optlang
print(model.slim_optimize(), model.solver.solution.iterations)
"""


def test_another_process_gets_the_model_and_its_basis_when_cobra_is_imported_second(model):
    model.slim_optimize()
    output = subprocess.check_output([sys.executable, "-c", WORKER], input=pickle.dumps(model), timeout=300)
    growth, iterations = output.split()
    assert (float(growth), int(iterations)) == (pytest.approx(GROWTH), 0)
