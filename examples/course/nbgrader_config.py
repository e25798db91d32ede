c = get_config()  # noqa: F821 - nbgrader supplies it

c.CourseDirectory.course_id = "algorithms"

# What stands in a student's copy in place of a solution. nbgrader refuses a language that has no entry.
c.ClearSolutions.code_stub = {
    "union": "# YOUR CODE HERE",
    "qbal": "` YOUR CODE HERE",
    "udl": "# YOUR CODE HERE",
    "confusion": "// YOUR CODE HERE",
    "python": "# YOUR CODE HERE\nraise NotImplementedError()",
}
