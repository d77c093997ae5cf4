"""The theorems that need only derivatives of some finite order, and so hold for unspecified functions.

Elsewhere "smooth" means analytic. A theorem that counts on that, as for isolated zeros, is not listed.
"""

from __future__ import annotations

_BY_MODULE = {
    "logic": "special_case subcase all_cases at_values",
    "changes": "change_of_coordinates change_of_time in_a_wider_trap cycles_in_reverse",
    "algebra.transforms": "carries carries_orbits",
    "algebra.zero_counts": "zeros_by_definition equilibria_by_definition by_elimination beside_named_points",
    "local.linearisation": "eigenvalue_type linear_part linearly_stable linearly_unstable sign_stable",
    "local.stability": "not_at_rest incompatible",
    "local.germs": "germ_at with_values solve_for",
    "local.centre_manifold": "centre_manifold next_term no_simple_zero saddle_node odd_order "
    "repels_beyond_a_wall repels_in_the_domain",
    "local.focus_values": "imaginary_eigenvalues next_focus_value focus_sign winds",
    "local.hopf": "wrong_eigenvalues not_transversal andronov_hopf",
    "local.sotomayor": "sotomayor direction",
    "local.critical_values": "at_critical_value at_some_value at_no_value",
    "local.centres": "off_the_axis",
    "local.degenerate": "segment_of_equilibria leaves_along_axis attracts_on_a_line liouville",
    "local.reproduction": "one_modulus perron_frobenius largest_modulus",
    "local.sectors": "hartman_grobman",
    "regions.invariance": "darboux gronwall undefined_edge nagumo real_induction axis_and_rest union "
    "differential_cuts exit_point trapped trapped_inside",
    "regions.boundedness": "no_bounds_yet fenced falls_far_out stays_positive returns_beyond bounded_in_turn "
    "bounded_from convergent escape",
    "regions.continuation": "goes_on in_the_closure keeps_from_zero decays_slowly continuation",
    "regions.definiteness": "larger_elsewhere rises_outwards not_positive separation",
    "regions.lasalle": "lyapunov falling_function compact_sublevels lasalle derivatives_vanish pinned_down "
    "lasalle_limit",
    "regions.lyapunov_functions": "off_the_point fails_at holds_by_definition holds_in_parts",
    "regions.limit_sets": "limit_set fluctuation rises_from_below barbalat absorbed tends_inside "
    "tends_outside equilibrium_outside keeps_away empty_target",
    "regions.limit_systems": "limit_is_the_point limit_of_a_limit subsystem limit_plane limit_system",
    "regions.planar_limits": "phase_line planar_limit",
    "regions.global_stability": "steady_sink steady_minimum steady_in_the_domain global_attraction "
    "another_equilibrium kept_apart obstacle",
    "orbits.counts": "counted_cycles",
    "orbits.confinement": "as_written off_a_line invariant_plane counted_on_plane invariant_line",
    "orbits.acyclic": "monotone_quantities gradient_flow contraction only_saddles monotone_flow attracted",
    "orbits.connections": "moving_ends unreachable joined_by_a_curve",
    "orbits.dulac": "bendixson_dulac one_sign dulac_function dulac_by_definition changes_sign",
    "orbits.lienard": "second_order_form lienard_form zhang separated_quotients",
    "orbits.poincare_bendixson": "closed_trap butler_mcgehee poincare_bendixson",
    "orbits.trajectories": "moving_end resting_start in_the_basin held_apart scalar_limit repelling_end "
    "invasion",
    "persistence.attractor": "falls_beyond lives_on_bounded_prey dissipative "
    "inflow rises_when_rare total_rises_when_rare persists grows_unchecked "
    "tends_to_a_positive_point limits_above",
    "persistence.averages": "absent_or_present does_not_return does_not_move has_the_value only_equilibria "
    "only_the_limit positive_throughout positive_on_average",
    "persistence.invasion": "average_lyapunov group_invades",
    "persistence.extinction": "rests_on_the_edge cannot_invade stable_on_the_edge fails_from_a_part "
    "nowhere_to_rest attracting_boundary never_recovers crosses_for_good",
    "maps.extremes": "least_there",
    "maps.fixed_points": "never_farther keeps_area cubic_term like_its_steps",
    "maps.intervals": "no_overshoot gentle_slope negative_schwarzian",
    "maps.orbits": "maps_into_itself steps_out lasts ceiling boxed_in lowest_point squeezed "
    "thins_out held_for_ever ends_inside ends_at repeats_elsewhere runs_off",
    "unfoldings.generic_points": "wrong_spectrum generic_point",
}
FINITE_ORDER = frozenset(
    f"symverify._theorems.{module}.{name}" for module, names in _BY_MODULE.items() for name in names.split()
)
