"""A pool on a Dask cluster. The scheduler reruns a lost worker's tasks, and a task's seed does not know its worker."""

from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager

from lessons.montecarlo.executors import Pool
from lessons.text import InputError

CONNECT_SECONDS = 10
WORKER_SECONDS = 300


@contextmanager
def dask_pool(address: str, on_waiting: Callable[[], object] = lambda: None) -> Iterator[Pool]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("no_dask") from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError("no_scheduler", address=address, reason=str(error)) from None
    with client:
        try:
            if not client.nthreads():
                on_waiting()
                client.wait_for_workers(1, timeout=WORKER_SECONDS)
            # Asked each time, so that workers who join later get work too.
            yield Pool(client.get_executor(pure=False), lambda: 2 * max(sum(client.nthreads().values()), 1))
        except KilledWorker:
            raise InputError("worker_lost") from None
        except ModuleNotFoundError as error:
            raise InputError("cluster_lacks", name=str(error.name)) from None
        except Exception as error:
            if client.status != "running" or isinstance(error, CancelledError | ConnectionError | TimeoutError):
                raise InputError("no_scheduler", address=address, reason=str(error) or type(error).__name__) from None
            raise
