from graphlib import TopologicalSorter

import grimp


def test_no_module_is_part_of_a_circle():
    """import-linter looks among siblings. This also sees a circle through a package's `__init__`."""
    graph = grimp.build_graph("esokernel", "esocore", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "esokernel.workbench.run" in list(TopologicalSorter(imports).static_order())
