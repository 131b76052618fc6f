"""What ngk is running on."""

from ngk import _bridge
from ngk._result import Result


class Info(Result):
    """Versions, heap, threads and the vector path."""

    __module__ = "ngk"

    @property
    def version(self) -> str:
        """The version of the Java core."""
        return str(self._fields["version"][0])

    @property
    def java_version(self) -> str:
        """The version of the Java runtime."""
        return str(self._fields["java_version"][0])

    @property
    def heap_bytes(self) -> int:
        """The most memory that Java may use; ``NGK_HEAP`` changes it."""
        return int(self._fields["heap_bytes"][0])

    @property
    def threads(self) -> int:
        """The threads that a call uses by default."""
        return int(self._fields["threads"][0])

    @property
    def vector(self) -> bool:
        """Whether the hot loops use the Vector API, and not the portable form."""
        return bool(self._fields["vector"][0])

    @property
    def designs(self) -> list[str]:
        """The designs that `simulate` and `make_data` know."""
        return list(self._fields["designs"])


def info() -> Info:
    """Start Java if need be, and report what ngk is running on."""
    return Info(_bridge.run("info", {}))
