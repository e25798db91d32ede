"""The kernel as a process: ipykernel, signals, the layout program, the debugger and kernelspecs."""
