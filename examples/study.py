"""Which link of a backbone can be spared? One solve for each link, spread over the cores.

Networks pickle, so they can be sent to other processes. With Dask, and so on other machines too, the pool is
dask.distributed.Client(address).get_executor().
"""

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import weft

MINUTES_A_YEAR = 525_960


def minutes_down_without(network: weft.Network, index: int) -> float:
    rest = weft.keep(network, arcs=lambda arc: arc["index"] != index)
    return float(weft.unreliability(rest, terminals="all")) * MINUTES_A_YEAR


def main() -> None:
    network = weft.load(Path(__file__).with_name("iberia.gml"))
    names = {node["id"]: node["label"] for node in weft.nodes(network)}
    links = [f"{names[arc['from']]} - {names[arc['to']]}" for arc in weft.arcs(network)]
    with ProcessPoolExecutor() as pool:
        minutes = pool.map(partial(minutes_down_without, network), range(len(links)))
        for down, link in sorted(zip(minutes, links, strict=True))[:3]:
            print(f"without {link}: {down:.0f} minutes a year")


if __name__ == "__main__":
    main()
