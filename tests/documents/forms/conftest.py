import pytest

from bot.documents.forms.reader import read_file


@pytest.fixture
def read(tmp_path):
    """Read a file's bytes. It has no suffix, as the content alone must decide."""

    def read(content):
        path = tmp_path / "upload"
        path.write_bytes(content)
        return read_file(path)

    return read
