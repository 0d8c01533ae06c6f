"""How soon `mpe serve` answers, asked as its page asks."""

import json
import statistics
import subprocess
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

from measure import on_cores

Ask = Callable[[str, object], bytes]


@contextmanager
def served(program: str, lab: Path) -> Iterator[tuple[Ask, int]]:
    """Gives a way to ask it, with a body to write, and its process id, once all is built."""
    command, pipe = [program, "serve", "--port", "0"], subprocess.PIPE
    with on_cores(2), subprocess.Popen(command, cwd=lab, stdout=pipe, stderr=subprocess.STDOUT, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().split()[-1]
            headers = {"Origin": address.rstrip("/")}
            assert any(line.startswith("Watching") for line in server.stdout)
            threading.Thread(target=server.stdout.read, daemon=True).start()

            def ask(route: str, body: object) -> bytes:
                request = Request(address + route, None if body is None else json.dumps(body).encode(), headers)
                with build_opener(ProxyHandler({})).open(request) as reply:
                    return bytes(reply.read())

            headers["X-Mpe-Token"] = json.loads(ask("api/lab", None))["token"]
            yield ask, server.pid
        finally:
            server.kill()


def edited(program: str, lab: Path) -> tuple[float, float, float]:
    """The seconds from a new separation to the first page, and the megabytes after 10 and after 40 of them."""
    file, seconds, memory = "file=data/wifi6-module/product.yaml", [], []
    with served(program, lab) as (ask, process):
        for cm in range(21, 61):
            time.sleep(0.5)
            seen, start = json.loads(ask(f"api/file?{file}", None))["digest"], time.perf_counter()
            ask(f"api/edit?{file}", {"seen": seen, "edits": [{"path": ["exposure", "distance"], "value": f"{cm} cm"}]})
            ask(f"api/view?{file}", None)
            ask("page?product=wifi6-module&page=1", None)
            seconds.append(time.perf_counter() - start)
            memory.append(int(Path(f"/proc/{process}/statm").read_text().split()[1]) * 4096 / 1e6)
    return statistics.median(seconds), memory[9], memory[-1]


def listed(program: str, lab: Path) -> float:
    with served(program, lab) as (ask, _):
        start = time.perf_counter()
        assert len(json.loads(ask("api/products", None))["products"]) == 1000
        return time.perf_counter() - start
