import pytest

from classroom import teach
from server import serving


@pytest.mark.long
def test_thirty_students_at_once_see_the_same_lesson_and_only_their_own_state(tmp_path):
    with serving(tmp_path) as server:
        seen, kernels = teach(server, 30)
    assert len(kernels) == 30
    for student, (*lesson, own) in enumerate(seen):
        assert lesson == seen[0][:-1]
        assert own[0] == f"{student}\n"
