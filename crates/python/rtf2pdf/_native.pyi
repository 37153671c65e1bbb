from typing import Any, final

from ._source import Loaded, Watch

__all__ = [
    "MAX_INPUT_BYTES",
    "VERSION",
    "Engine",
    "Settings",
    "compare",
    "convert",
    "fonts",
    "main",
    "merge",
    "page_image",
    "save",
]

VERSION: str
MAX_INPUT_BYTES: int

@final
class Engine:
    def __new__(cls, arguments: dict[str, Any]) -> Engine: ...

@final
class Settings:
    def __new__(cls, arguments: dict[str, Any]) -> Settings: ...

def convert(
    engine: Engine, settings: Settings, watch: Watch, source: Loaded
) -> tuple[bytes, str]: ...
def fonts(engine: Engine, settings: Settings, watch: Watch, source: Loaded) -> str: ...
def merge(
    engine: Engine,
    settings: Settings,
    watch: Watch,
    sources: list[tuple[Loaded, str | None, list[str] | None, Settings | None]],
    arguments: dict[str, Any],
) -> tuple[bytes, str]: ...
def compare(
    engine: Engine,
    settings: Settings,
    watch: Watch,
    sides: tuple[Loaded, Loaded],
    arguments: dict[str, Any],
) -> str: ...
def page_image(pdf: bytes, password: str, number: int, dpi: float) -> bytes: ...
def save(path: str, data: bytes) -> None: ...
def main(arguments: list[str]) -> int: ...
