import pytest

from bot.documents.tapes.reader import read_tape


@pytest.fixture
def tape_of(tmp_path):
    def tape_of(content, answers=None):
        path = tmp_path / "loans"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_tape(path, tmp_path, answers or {})

    return tape_of


@pytest.fixture
def read(tape_of):
    """A file's rows, as a list for each column."""
    return lambda *given: tape_of(*given).rows.collect().to_dict(as_series=False)
