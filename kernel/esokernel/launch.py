"""What a kernelspec starts, with `python -P` so that no file beside a notebook is ever imported."""

import gc

from ipykernel.kernelapp import IPKernelApp

from esokernel.native.kernel import EsoKernel

if __name__ == "__main__":
    # A large state is millions of objects, which the collector would otherwise scan far too often.
    gc.set_threshold(20_000)
    IPKernelApp.launch_instance(kernel_class=EsoKernel, ignore_cwd=True)
