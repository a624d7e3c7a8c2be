"""Builds the compiled modules. Everything else is in pyproject.toml."""

import os
import sysconfig
from copy import copy
from glob import glob
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# CTTP_DEBUG=1 turns on Cython's bounds checks.
DEBUG = os.environ.get("CTTP_DEBUG") == "1"
# The stable ABI: one wheel serves every CPython from 3.11. The hot loops never call Python.
STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": DEBUG,
    "initializedcheck": DEBUG,
    "wraparound": False,
    "cdivision": True,
    # No module has a global that changes, and only one thread at a time uses a search.
    "freethreading_compatible": True,
}
# No fused multiply-add, so that a seed gives one timetable with or without newer instructions.
GCC_FLAGS = ["-O3", "-g0", "-ffp-contract=off"]
MSVC_FLAGS = ["/O2", "/std:c11"]


class BuildModules(build_ext):
    """Gives each compiler its own flags."""

    def build_extension(self, module: Extension) -> None:
        is_msvc = self.compiler.compiler_type == "msvc"
        module = copy(module)
        module.extra_compile_args = MSVC_FLAGS if is_msvc else GCC_FLAGS
        for_avx2 = [source for source in module.sources if source.endswith("_avx2.c")]
        if for_avx2 and is_msvc and self.plat_name == "win-amd64":
            # Other compilers are told in the source (csrc/cpu.h). /GL- keeps the linker from
            # mixing this code with the baseline's.
            module.sources = [source for source in module.sources if source not in for_avx2]
            module.extra_objects = self.compiler.compile(
                for_avx2,
                output_dir=self.build_temp,
                include_dirs=module.include_dirs,
                extra_postargs=[*MSVC_FLAGS, "/arch:AVX2", "/GL-"],
            )
        super().build_extension(module)


def extension(pyx: Path) -> Extension:
    """The module `_name.pyx`, with the C files in `csrc/name/`."""
    folder = f"csrc/{pyx.stem.lstrip('_')}"
    return Extension(
        f"cttp.{pyx.stem}",
        sources=[pyx.as_posix(), *sorted(glob(f"{folder}/*.c"))],
        depends=sorted(glob("csrc/*.h") + glob(f"{folder}/*.h")),
        include_dirs=["csrc"],
        define_macros=[("Py_LIMITED_API", "0x030B0000")] if STABLE_ABI else [],
        py_limited_api=STABLE_ABI,
    )


modules = [extension(pyx) for pyx in sorted(Path("src/cttp").glob("_*.pyx"))]
setup(
    ext_modules=cythonize(modules, compiler_directives=DIRECTIVES, include_path=["src"]),
    cmdclass={"build_ext": BuildModules},
    options={
        "build_ext": {"parallel": os.cpu_count()},
        "bdist_wheel": {"py_limited_api": "cp311" if STABLE_ABI else False},
    },
)
