"""Jupyter's own conformance suite. Its validator knows no widgets, so the views are static."""

import jupyter_kernel_test


class TestProtocol(jupyter_kernel_test.KernelTests):
    kernel_name = "eso-udl"
    language_name = "udl"
    file_extension = ".udl"
    code_hello_world = '%set display=static\n["hello, world", "o", "@"]'
    code_stderr = '%%qbal\n.I "io.qbi"\nSTDERR -> ?\n1 -> out?'
    code_generate_error = "import os"
    code_execute_result = ({"code": '%set display=off\n"six"', "result": "'six'"},)
    code_display_data = ({"code": "%%union\n%set display=static\n%help find", "mime": "text/html"},)
    code_inspect_sample = "grid"
    code_history_pattern = "*six*"
    supported_history_operations = ("tail", "range", "search")
    completion_samples = ({"text": "gri", "matches": {"grid"}},)
    complete_code_samples = ("a = 1", '["@"]')
    incomplete_code_samples = ("space([1,",)
    invalid_code_samples = ("a.b",)
    # Two features that the kernel has no use for.
    test_pager = test_clear_output = None
