"""The matplotlib figure that a report draws on: laid out as any other is, but with panels that are quick to measure."""

from functools import cache
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.offsetbox import OffsetBox
from matplotlib.patches import Patch, Polygon

from propdesign.report.figures.axis import DirectXAxis, DirectYAxis


class _Panel(Axes):
    def _init_axis(self) -> None:
        self.xaxis, self.yaxis = DirectXAxis(self, clear=False), DirectYAxis(self, clear=False)
        for side, spine in self.spines.items():
            spine.set_position(("outward", 0))  # matplotlib leaves this to the first tick that it makes
            spine.register_axis(self.xaxis if side in ("bottom", "top") else self.yaxis)

    def get_default_bbox_extra_artists(self) -> list[Any]:
        """Without the frame and the background, which the axes' own boxes hold."""
        held = self.patch, *self.spines.values()
        return [artist for artist in super().get_default_bbox_extra_artists() if artist not in held]

    def _update_title_position(self, renderer: Any) -> None:
        """The title moves only for what else stands above the panel."""
        if self.yaxis.offsetText.get_text() or self.xaxis.get_ticks_position() == "top":
            super()._update_title_position(renderer)  # type: ignore[misc]

    def _update_patch_limits(self, patch: Patch) -> None:
        """A polygon reaches as far as its corners: there are no curves to search for their extremes."""
        if isinstance(patch, Polygon) and patch.get_data_transform() is self.transData:
            self.update_datalim(patch.get_xy())
        else:
            super()._update_patch_limits(patch)  # type: ignore[misc]


class Page(Figure):
    """It can be drawn only by `renderer.Renderer`, at 72 dots to the inch, and only once."""

    def add_subplot(self, *args: Any, **kwargs: Any) -> Any:
        """With a `projection` named, it is matplotlib's own."""
        return super().add_subplot(*args, axes_class=None if kwargs.get("projection") else _Panel, **kwargs)

    def add_axes(self, *args: Any, **kwargs: Any) -> Any:
        """As a colour bar does."""
        return super().add_axes(*args, axes_class=_Panel, **kwargs)

    def legend(self, *args: Any, **kwargs: Any) -> Legend:
        """Each of its nested boxes is measured once, and not again by every box round it."""
        legend = super().legend(*args, **kwargs)
        box: Any
        for box in legend.findobj(OffsetBox):
            box.get_bbox = cache(box.get_bbox)
        return legend
