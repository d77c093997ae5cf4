"""The kernel can be read from front to back."""

import re
from pathlib import Path

import pytest

from symverify import _kernel

ORDER = ["budgets", "audit", "library", *_kernel.__doc__.splitlines()[-1].rstrip(".").split(", ")]
KERNEL = Path(_kernel.__file__).parent


def test_the_order_names_every_package():
    assert {path.parent.name for path in KERNEL.glob("*/__init__.py")} == set(ORDER[3:])


@pytest.mark.parametrize("package", ORDER[3:])
def test_a_package_imports_only_earlier_ones(package):
    source = "".join(path.read_text(encoding="utf-8") for path in (KERNEL / package).glob("*.py"))
    used = set(re.findall(r"symverify\._kernel(?:\.| import )(\w+)", source))
    assert used <= set(ORDER[: ORDER.index(package) + 1])
