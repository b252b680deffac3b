"""Every test here that asks for ``released`` runs once for each release."""

import io
import shutil
import subprocess
import zipfile
from functools import cache

import pytest
from releases import RELEASES, ROOT, give_up


@pytest.fixture(scope="module", params=RELEASES)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def released(release, tmp_path_factory):
    """The released files."""
    return unpacked(release, tmp_path_factory.getbasetemp())


@cache
def unpacked(release, scratch):
    words = ["git", "archive", "--format=zip", release]
    done = subprocess.run(words, cwd=ROOT, capture_output=True) if shutil.which("git") else None
    if done is None or done.returncode:
        give_up(f"this needs git and commit {release}. In a shallow clone: git fetch --unshallow")
    folder = scratch / f"released-{release}"
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)
    return folder
