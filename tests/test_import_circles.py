"""No module imports itself through others, even inside a function or for annotations alone."""

from graphlib import TopologicalSorter

import grimp
import pytest


@pytest.mark.parametrize("package", ["gapfree", "claimkit", "gapfree_claims"])
def test_imports_run_in_no_circle(package):
    graph = grimp.build_graph(package, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert any(imports.values())
    TopologicalSorter(imports).prepare()  # its CycleError names the circle
