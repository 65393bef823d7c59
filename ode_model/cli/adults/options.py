"""What the commands of `pedtb adults` share."""

from typing import Annotated

from typer import Option

from ode_model.cli.options import count
from ode_model.cli.reading import table_option
from ode_model.files.source import TableFile

MODELS, REGISTER = "Models (Yeats 2015)", "Estimates from your own TB register"

IntervalsOption = Annotated[
    int,
    Option(
        "--draws",
        parser=count,
        metavar="N",
        help="Add 95% intervals from this many draws of the uncertain values.",
    ),
]
LifeTableOption = Annotated[
    TableFile | None, table_option(help="Your own life table, with age, and ex or qx.")
]
