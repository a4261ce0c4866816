"""The search for equilibrium and the path through a peak, on energies whose answers are known in closed form."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import exp, nan, pi, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from collapse_examples import EA, YIELD, EIz, L, batch, slopes
from scipy import sparse
from textbook_beams import same

from jacket.frame.collapse import corners, equilibrium, parts, path, system
from jacket.frame.collapse.equilibrium import Problem, find_equilibrium


@dataclass
class Law:
    """One element, from a function that gives its energy, forces and tangent."""

    freedoms: np.ndarray
    law: Callable
    rigid: bool = False
    limit: float = np.inf  # a step that passes this is hasty

    def trial(self, movements, history):
        (energy, force, tangent), k = self.law(*movements[0]), movements.shape[1]
        state = SimpleNamespace(at=movements[0, 0], before=history.at if history else 0.0)
        return parts.Trial(energy, np.reshape(force, (1, k)), np.reshape(tangent, (1, k, k)), state, self.rigid)

    def commit(self, trial):
        return SimpleNamespace(at=trial.state.at, hasty=trial.state.before < self.limit <= trial.state.at)


def law(function, *freedoms, **more):
    return Law(np.array([freedoms or [0]]), function, **more)


def spring(k, a, b):
    return parts.Springs(np.array([[a, b]]), k * np.array([[[1.0, -1], [-1, 1]]]))


def problem_of(own_parts, pushed, held=0.0, batches=(), ends=(), free=None, plates=None, slips=None, **more):
    """Loads are on all freedoms. `ends` gives the freedoms of the members' nodes, twelve to a member."""
    size, rows = len(pushed), np.arange(len(ends))
    spread = sparse.csr_array(np.eye(size)[:, list(range(size) if free is None else free)])
    to_members = sparse.csr_array((1.0 + 0 * rows, (rows + rows // 12 * 6, ends)), shape=(len(ends) // 12 * 18, size))
    to_members = to_members if slips is None else to_members + sparse.csr_array(slips)
    plates = sparse.csr_array((size, size) if plates is None else plates)
    made = system.build_system(batches, own_parts, spread, to_members, plates)
    loads = (np.pad(np.broadcast_to(one, size) @ made.spread, (0, made.size - made.edges[0])) for one in (held, pushed))
    return Problem(made, equilibrium.elastic_entries(made), *loads, **more)


def at_rest(problem):
    history = system.unloaded(problem.system)
    return path.Point(system.evaluate(problem.system, np.zeros(problem.system.size), history), history, 0.0, 0.0)


def movements(problem, state):
    return problem.system.spread @ state.unknowns[: problem.system.edges[0]]


def settle(problem, factor, guess=0.0, steered=False, most=60):
    start = at_rest(problem)
    return find_equilibrium(problem, start.history, start.state.unknowns + guess, factor, steered, most)


def followed(problem, first, farthest, usage=lambda _: 0.0, until=np.inf):
    """The factors, the works and the movements of the path, and why it ends."""
    *points, ending = path.follow(problem, at_rest(problem), first, farthest, usage, until)
    columns = zip(*((one.factor, one.work, movements(problem, one.state)) for one in points), strict=True)
    return *map(np.array, columns), ending


def mixed_frame():
    """Three members in two batches, with springs, plates, slips, a moved support and heat."""
    rng = np.random.default_rng(1)
    root = rng.normal(size=(24, 24)) * (rng.random((24, 24)) < 0.1)
    own = [parts.Springs(np.array([[1, 20, 7], [3, 8, 14]]), np.array([[[5.0, 1, 0], [1, 4, 2], [0, 2, 6]]] * 2))]
    own.append(spring(7.0, 2, 19))
    batches, ends = [batch(2, 3, strength=(1e3, 1e3)), batch(1, 4, strength=(1e3, 1e3))], np.r_[:12, 6:18, 12:24]
    imposed = system.Imposed(1e-5 * rng.normal(size=24), [1e-6 * rng.normal(size=one.bow.shape) for one in batches])
    slips = np.zeros((54, 24))
    slips[[14, 33, 52], [7, 13, 20]] = 0.5, -0.25, 2
    given = batches, ends, range(6, 24), root @ root.T, slips
    problem = problem_of(own, *rng.normal(size=(2, 24)), *given, imposed=imposed)
    return problem._replace(pushed=rng.normal(size=problem.system.size))


def test_a_newton_step_is_that_of_the_dense_tangent():
    """The joints have not turned, for the tangent leaves out how their rotation vectors add."""
    problem = mixed_frame()
    made, history, x = problem.system, system.unloaded(problem.system), np.zeros(problem.system.size)
    x[made.edges[0] :] = 1e-3

    def both(x):
        return np.append((state := system.evaluate(made, x, history, problem.imposed)).force, state.energy)

    state, rates = system.evaluate(made, x, history, problem.imposed), slopes(both, x)
    np.testing.assert_allclose(state.force, rates[-1], atol=1e-8)
    step = equilibrium.newton(problem, state, 0.7, False)
    expected = np.linalg.solve(
        rates[:-1], np.transpose([problem.held + 0.7 * problem.pushed - state.force, problem.pushed])
    )
    np.testing.assert_allclose(np.transpose(step[:2]), expected, rtol=1e-4, atol=1e-4)
    assert step.unstable is None and step.shift == 0


def test_what_is_imposed_moves_members_and_plates_but_not_parts():
    """A bar, a plate of half its stiffness and a spring of twice all pull on one joint. The bar is also heated."""
    k, ends = EA / L, np.eye(12)[0] - np.eye(12)[6]
    heat = np.r_[np.tile([2e-4 / L, 0, 0], 3), 0, 0, 0]
    given = [spring(2 * k, 0, 6)], np.zeros(12), 0.0, [batch(1, 3)], range(12), [6], k / 2 * np.outer(ends, ends)
    problem = problem_of(*given, imposed=system.Imposed(3e-4 * np.eye(12)[0], [heat]))
    assert movements(problem, settle(problem, 0.0).state)[6] == pytest.approx((1.5 * 3e-4 + 2e-4) / 3.5)


def test_plates_alone_carry_a_load():
    problem = problem_of([], [1.0, 0], plates=np.array([[3.0, 1], [1, 2]]))
    assert movements(problem, settle(problem, 5.0).state) == pytest.approx([2, -1])


def softening(u):
    """A force of u exp(1 - u), whose peak is 1 at u = 1."""
    return exp(1) - (1 + u) * exp(1 - u), u * exp(1 - u), (1 - u) * exp(1 - u)


def hardening(u):
    """A force of asinh u."""
    return u * np.arcsinh(u) - sqrt(1 + u * u) + 1, np.arcsinh(u), 1 / sqrt(1 + u * u)


def plastic(u, slope=0.0):
    """Elastic up to 1."""
    over = u - np.clip(u, -1, 1)
    return (u * u - (1 - slope) * over**2) / 2, u - (1 - slope) * over, slope if over else 1.0


def brittle(u):
    """It rises to 1, and then falls to 0.7 within a movement of 0.01."""
    (a, b, c), (d, e, f) = plastic(u, -30.0), plastic(u / 1.01, 0.0)
    return a + 30 * (u * u / 2 - 1.01**2 * d), b + 30 * (u - 1.01 * e), c + 30 * (1 - f)


def column(post):
    """A strut of stiffness 3 that buckles at 1. Bent by θ, it carries 1 + post θ²."""

    def function(u, theta):
        N = 3 * (u - theta**2 / 2)
        energy, bending = N * N / 6 + theta**2 / 2 + post * theta**4 / 4, 1 + 3 * post * theta**2
        return energy, [N, theta * (1 - N) + post * theta**3], [3, -3 * theta, -3 * theta, bending - N + 3 * theta**2]

    return law(function, 0, 1)


@pytest.mark.parametrize("guess", [0.0, 9.0, -300.0])
def test_newtons_method_is_kept_from_running_away(guess):
    """From far off, whole steps on asinh u overshoot ever farther."""
    problem = problem_of([law(hardening), spring(2.0, 0, 1)], [0, 2.0], [0.3, 0])
    assert movements(problem, settle(problem, 0.4, guess).state) == pytest.approx(
        np.sinh(1.1) + np.array([0, 0.4]), 1e-5
    )


def test_a_steered_search_keeps_its_displacement_and_finds_the_factor():
    """Beyond the peak, where a search at a given factor finds the stable state before it, or none."""
    problem = problem_of([law(softening), spring(2.0, 0, 1)], [0, 4.0], [0, 0.1])
    force = softening(2.0)[1]
    found = settle(problem, 0.0, 2 + force / 2, steered=True)
    assert 4 * found.factor + 0.1 == pytest.approx(force, rel=1e-5)
    assert movements(problem, found.state) == pytest.approx([2, 2 + force / 2], rel=1e-5)
    assert problem.pushed @ found.per_factor == pytest.approx(16 * (0.5 - exp(1)), rel=0.01)
    assert movements(problem, settle(problem, (softening(0.5)[1] - 0.1) / 4).state)[0] == pytest.approx(0.5, rel=1e-5)
    assert settle(problem, 0.3) is None


@pytest.mark.parametrize("load", [0.98, 1.02, 1.9])
def test_a_straight_column_does_not_stay_straight_beyond_its_buckling_load(load):
    problem = problem_of([column(0.5)], [1.0, 0])
    theta = movements(problem, settle(problem, load).state)[1]
    assert theta**2 == pytest.approx(max(load - 1, 0) / 0.5, rel=0.01)


def test_what_hangs_loose_stays_put():
    problem = problem_of([law(hardening), spring(0.0, 0, 1)], [1.0, 0, 0, 0])
    assert movements(problem, settle(problem, 1.0).state) == pytest.approx([np.sinh(1), 0, 0, 0], rel=1e-5)


def test_the_measure_of_stiffness_leaves_out_what_is_rigid():
    assert problem_of([law(hardening), law(stiff, rigid=True)], [1.0]).elastic == pytest.approx(1, rel=1e-5)


@pytest.mark.parametrize("load", [1.0, 30.0, 0.02])
def test_of_two_like_parts_in_series_only_one_goes_past_its_peak(load):
    """Both at 1.1 are in equilibrium but unstable."""

    def between(a, b):
        energy, force, tangent = softening(b - a)
        return energy, [-force, force], tangent * np.array([1, -1, -1, 1])

    problem = problem_of([law(softening), law(between, 0, 1), spring(2.0, 1, 2)], [0, 0, load])
    force = softening(1.1)[1]
    found = settle(problem, force / load, np.array([1.1, 2.2, 2.2 + force / 2]) @ problem.system.spread, steered=True)
    a, b, c = movements(problem, found.state)
    assert min(a, b - a) < 1 and c == pytest.approx(2.2 + force / 2)
    assert [softening(a)[1], softening(b - a)[1]] == pytest.approx([found.factor * load] * 2, rel=1e-3)


def strut(free, **more):
    return problem_of([], -np.eye(12)[6], 0.0, [batch(1, 7, shear=(1e7, 1e7, 13.0), **more)], range(12), free)


@pytest.mark.parametrize(("free", "K"), [([6], 0.5), ([5, 6, 11], 1)], ids=["clamped", "pinned"])
def test_a_straight_member_carries_eulers_load_and_no_more(free, K):
    euler, problem = pi**2 * EIz / (K * L) ** 2, strut(free, strength=(1e3, 1e3))
    found = settle(problem, 0.0, 1.2 * euler * L / EA * problem.pushed, steered=True)
    assert found.factor == pytest.approx(euler, rel=0.005)


def test_a_member_buckles_beside_one_that_does_not():
    """Both are clamped. The second is of another batch, and is pulled by the same joint."""
    batches = [batch(1, n, shear=(1e7, 1e7, 13.0), strength=(1e3, 1e3)) for n in (7, 3)]
    problem = problem_of([], -np.eye(18)[6], 0.0, batches, np.r_[:12, 6:18], [6])
    euler = 4 * pi**2 * EIz / L**2
    found = settle(problem, 0.0, 1.2 * euler * L / EA * problem.pushed, steered=True)
    assert found.factor == pytest.approx(2.2 * euler, rel=0.005)


def test_a_bar_keeps_the_set_of_each_step():
    """Pulled to three times its yield strain and let go, it is left with 0.9 of the excess."""
    problem = strut([6])
    problem = problem._replace(pushed=-problem.pushed)
    *_, last, ending = path.follow(problem, at_rest(problem), 1.0, 3 * YIELD * L, lambda _: 0.0)
    assert ending == "drift" and last.factor == pytest.approx(1.2 * YIELD * EA)
    left = find_equilibrium(problem, last.history, last.state.unknowns, 0.0, False, 20)
    assert problem.pushed @ left.state.unknowns == pytest.approx(1.8 * YIELD * L)


@pytest.mark.parametrize("first", [0.05, 0.5, 5.0])
@pytest.mark.parametrize("k", [50.0, 0.3], ids=["smoothly", "with a snap back"])
def test_a_path_passes_through_its_peak_and_ends_when_it_has_fallen(first, k):
    """The spring in series is too soft to hold the other on its way down if k is under 1/e."""
    factor, work, moved, ending = followed(problem_of([law(softening), spring(k, 0, 1)], [0, 2.0]), first, 60.0)
    assert 2 * factor == pytest.approx([softening(u)[1] for u in moved[:, 0]], abs=2e-3)
    same(work, 2 * moved[:, 1])
    assert 0.996 < 2 * factor.max() < 1.0001 and (np.diff(work) > 0).all() and len(work) < 40
    assert ending == "fell" and factor[-1] < 0.6 * factor.max() <= factor[-2]


@pytest.mark.parametrize("first", [0.1, 0.3])
def test_the_steps_follow_a_curve_closely_up_to_the_farthest_displacement(first):
    """None leaves the tangent at its start by more than a hundredth of the load, or is over a sixth of the way."""
    factor, work, _, ending = followed(problem_of([law(hardening)], [1.0]), first, 30.0)
    same(factor, np.arcsinh(work))
    factor, work = np.pad([factor, work], ((0, 0), (1, 0)))
    expected = factor[:-1] + np.diff(work) / np.hypot(1, work[:-1])
    same(work[-1], 30)
    assert ending == "drift" and (expected - factor[1:] <= 0.01 * expected).all() and len(work) < 40
    work = followed(problem_of([law(plastic)], [1.0]), 5.0, 0.6)[1]
    same(np.diff(work, prepend=0), [0.06, *[0.1] * 5, 0.04])


def test_a_path_ends_at_the_factor_that_is_asked_for():
    factor, work, _, ending = followed(problem_of([law(hardening)], [2.0]), 0.1, 90.0, until=1.0)
    assert ending == "reached" and (factor[-1], work[-1]) == pytest.approx((1, 2 * np.sinh(2)), rel=1e-5)
    assert (factor[:-1] < 1).all()
    assert followed(problem_of([law(plastic)], [2.0]), 0.1, 90.0, until=0.3)[0][0] == pytest.approx(0.1)


@pytest.mark.parametrize("power", [1, 3, 0.5])
@pytest.mark.parametrize("first", [0.1, 0.9])
def test_a_step_is_placed_at_first_yield(power, first):
    problem = problem_of([law(lambda u: (u * u / 2, u, 1.0))], [1.0])
    used = (followed(problem, first, 20.0, lambda state: (state.unknowns[0] / 0.7) ** power)[1] / 0.7) ** power
    assert 1 <= used[used >= 1][0] <= 1.04 and len(used) < 20


@pytest.mark.parametrize("first", [0.07, 0.3, 0.8])
def test_a_sharp_peak_is_not_stepped_over(first):
    factor, work, _, ending = followed(problem_of([law(brittle)], [1.0]), first, 4.0)
    assert 0.996 <= factor.max() <= 1 and ending == "drift" and len(work) < 40
    same(factor, np.interp(work, [0, 1, 1.01], [0, 1, 0.7]))


def test_a_small_drop_at_the_end_of_a_step_does_not_hide_the_peak():
    """The first step ends 0.2 % past the peak and 0.6 % under it, which is close enough to its tangent."""

    def dropping(u):
        (a, b, c), (d, e, f) = plastic(u, -6.0), plastic(u / 1.001, 0.0)
        return a + 5.9 * (u * u / 2 - 1.001**2 * d), b + 5.9 * (u - 1.001 * e), c + 5.9 * (1 - f)

    assert followed(problem_of([law(dropping)], [2.0]), 0.501, 40.0)[0].max() > 0.5 * 0.996


def test_the_far_side_of_a_peak_is_followed_too():
    """It falls from 0.9 to 0.7 long after the peak. A step may hold that only if it is 6 % of the way so far."""

    def cliff(u):
        corners, falls = np.array([1, 1.5, 7, 7.02]), np.array([-1.2, 0.2, -10, 10])
        over = np.maximum(u - corners, 0)
        return (u * u + falls @ over**2) / 2, u + falls @ over, 1 + falls @ (over > 0)

    factor, work, *_ = followed(problem_of([law(cliff)], [1.0]), 0.3, 20.0)
    i = np.diff(factor).argmin()
    assert factor[i] > 0.8 and work[i + 1] <= 1.06 * work[i]


def test_a_leap_is_the_shortest_that_lands():
    problem = problem_of([law(lambda u: (nan, 0, 1) if 0 < u < 1 else hardening(u)), spring(2.0, 0, 1)], [0, 1.0])
    found, size = path._leap(problem, at_rest(problem), np.ones(2), 0.2, 50.0)
    assert size == 3.2 and np.sinh(found.factor) + found.factor / 2 == pytest.approx(3.2, rel=1e-5)


def ripples(u):
    """A force that rises to 1 and then ripples by 3 %, each crest a little higher than the last."""
    x = 5 * max(u - 1, 0)
    energy, force, tangent = plastic(u, 0.01)
    return energy + 0.006 * (1 - np.cos(x)), force + 0.03 * np.sin(x), tangent + 0.15 * np.cos(x) * (u > 1)


@pytest.mark.parametrize("first", [0.1, 0.35, 0.9])
def test_each_new_peak_is_found_after_a_dip(first):
    factor, work, _, ending = followed(problem_of([law(ripples)], [1.0]), first, 3.3)
    same(factor, [ripples(u)[1] for u in work])
    for crest in 1.328, 2.584:  # where the slope is zero
        assert factor[work < crest + 0.6].max() > 0.996 * ripples(crest)[1]
    assert ending == "drift" and len(work) < 40


@pytest.mark.parametrize("post", [0.2, -0.2])
def test_a_path_takes_the_fork_at_a_buckling_load(post):
    factor, work, _, _ = followed(problem_of([column(post)], [1.0, 0]), 0.3, 1.0)
    bent = np.maximum(work - 1 / 3, 0) / (0.5 + post / 3)  # θ²
    assert factor == pytest.approx(np.minimum(3 * work, 1) + post * bent, rel=0.004)  # the error that a peak may have
    assert work[-1] == pytest.approx(1) and factor.max() > 0.996


def test_a_part_may_ask_for_a_short_step_over_its_breaking_point():
    work = followed(problem_of([law(plastic, limit=0.77)], [1.0]), 0.3, 5.0)[1]
    a, b = next((a, b) for a, b in pairwise(work) if b >= 0.77)
    assert b - a <= 0.005 * a and len(work) < 40


def broken(start, end):
    """A spring that has no equilibrium over a stretch."""
    return problem_of([law(lambda u: (nan if start < u < end else u * u / 2, u, 1.0))], [1.0])


def test_a_path_leaps_over_a_short_stretch_with_no_equilibrium():
    factor, work, _, ending = followed(broken(0.5, 0.5045), 0.01, 0.505, lambda state: state.unknowns[0] / 0.4975)
    assert ending == "drift" and work[-1] == pytest.approx(0.505) and 0.499 < work[-2] <= 0.5
    same(factor, work)


def test_a_path_that_finds_no_equilibrium_has_stalled():
    _, work, _, ending = followed(broken(0.5, 9), 0.07, 5.0)
    assert ending == "stalled" and 0.499 < work[-1] <= 0.5 and len(work) < 20
    assert followed(broken(0.499, 0.501), 0.07, 5.0, until=0.5)[-1] == "stalled"


@pytest.mark.parametrize(
    "own",
    [[law(softening), spring(0.3, 0, 1)], [law(brittle), spring(2.0, 0, 1)], [column(-0.2), spring(5.0, 0, 2)]],
    ids=["snap back", "brittle", "fork"],
)
def test_a_path_does_not_depend_on_the_units(own):
    def scaled(part, length, force):
        def function(*u):
            trial = part.trial(np.array([u]) / length, None)
            return trial.energy * force * length, trial.force * force, trial.tangent * force / length

        return Law(part.freedoms, function)

    paths, size = [], own[1].freedoms.max() + 1
    for length, force, load in (1, 1, 1), (2.0**-8, 2.0**20, 2.0**14):
        problem = problem_of([scaled(one, length, force) for one in own], load * np.eye(size)[-1])
        given = 0.3 * force / load, 9 * length * load, lambda state, unit=force * length: state.energy / unit / 0.2
        factor, work, *_ = followed(problem, *given)
        paths.append([factor * load / force, work / length / load])
    np.testing.assert_allclose(*paths, rtol=1e-4)


def test_a_ramp_ends_at_the_whole_load_or_gives_up():
    problem, shares = problem_of([law(softening)], [0.0], 1.0), []

    def ramped(load):
        def problem_at(share):
            shares.append(share)
            return problem._replace(held=share * load * problem.held)

        return path.ramp(problem_at, at_rest(problem), 0.3)

    assert ramped(softening(0.8)[1]).state.unknowns == pytest.approx(0.8, rel=1e-4)
    same(shares, [0.3, 0.6, 0.9, 1])
    assert path.ramp(lambda _: broken(-1, 1), at_rest(problem), 0.3) is None


def test_a_ramp_shortens_its_step_where_it_fails_and_lengthens_it_again():
    problem, shares = broken(9, 9), []

    def problem_at(share):
        shares.append(share)
        return broken(-1, 1) if len(shares) == 2 else problem._replace(held=share * problem.pushed)

    assert path.ramp(problem_at, at_rest(problem), 0.4).work == pytest.approx(1)
    same(shares, [0.4, 0.8, 0.5, 0.7, 1])


def stiff(u, k=1e4):
    """All but rigid, up to a force of 1."""
    energy, force, tangent = plastic(k * u)
    return energy / k, force, tangent * k


@pytest.mark.parametrize(("load", "guess"), [(0.5, 3.0), (-0.9, 2.0), (1.5, 0.0), (-1.02, 4.0), (1.0011, 0.0)])
def test_a_rigid_part_holds_or_yields_from_wherever_the_search_starts(load, guess):
    """It stands beside a spring of 0.1, and the load reaches both through another."""
    beside = parts.Springs(np.array([[0]]), np.array([[[0.1]]]))
    problem = problem_of([beside, spring(2.0, 0, 1), law(stiff, rigid=True)], [0, 1.0])
    expected = load / (1e4 + 0.1) if abs(load) < 1 else 10 * (load - np.sign(load))
    assert movements(problem, settle(problem, load, guess, most=8).state)[0] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("start", "step", "gain"), [(0.5, -3.0, 2.0), (0.5, -3.0, 9.0), (-2.0, 4.0, 5.0), (3.0, -1.0, 2.0)]
)
def test_a_step_is_cut_where_the_energy_is_least(start, step, gain):
    """By a search along it. What the part's tangent does not explain is added to the parabola of the rest."""
    part, moved = law(hardening), np.array([[start]])
    found = corners.share_to_corner(
        [corners.RigidPart(part, None, part.trial(moved, None), moved, moved * 0 + step)], gain
    )
    _, force, tangent = hardening(start)

    def slope(share):
        return gain * (share - 1) + (np.arcsinh(start + share * step) - force - tangent * share * step) * step

    assert found == 1 if slope(1) < gain / 2 else abs(slope(found)) < 0.02 * gain


@pytest.mark.parametrize("gain", [0.5, 4.0])
def test_a_step_is_cut_within_the_elastic_range_of_a_part_however_narrow(gain):
    part, moved, step = law(lambda u: stiff(u, 1e9)), np.array([[0.9]]), np.array([[-3.0]])
    share = corners.share_to_corner([corners.RigidPart(part, None, part.trial(moved, None), moved, step)], gain)
    assert abs(0.9 - 3 * share) < 1e-9


def test_a_step_within_the_tangents_is_as_expected():
    part, moved = parts.Springs(np.zeros((3, 2)), np.array([np.eye(2)] * 3)), np.arange(6.0).reshape(3, 2)
    assert corners.as_expected([corners.RigidPart(part, None, part.trial(moved, None), moved, moved + 1)])


@pytest.mark.parametrize(("excess", "expected"), [(0.004, True), (0.006, False)])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_step_that_passes_a_corner_is_not_as_expected(sign, excess, expected):
    part, moved = law(lambda u: 30 * np.array(plastic(u))), np.array([[0.5 * sign]])
    step = moved * (1 + 2 * excess)
    assert corners.as_expected([corners.RigidPart(part, None, part.trial(moved, None), moved, step)]) == expected
