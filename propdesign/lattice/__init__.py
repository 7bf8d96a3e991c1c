"""A vortex lattice on a blade's own geometry: its steady loading, and its response to a wake.

Lengths are in propeller radii, speeds in tip speeds and forces in rho (tip speed x radius)^2. x runs aft, and the
blades turn from y towards z. The method follows Kerwin and Lee (1978), with the spacing of Lan (1974).
"""

SOURCE = (
    "Kerwin and Lee (1978), Prediction of steady and unsteady marine propeller performance by numerical "
    "lifting-surface theory, SNAME Transactions 86."
)
