"""Copy an archive with bytecode in place of source, so that a tablet has nothing to compile."""

import marshal
import warnings
from importlib.util import MAGIC_NUMBER
from zipfile import ZipFile, ZipInfo

NEVER_RUN = (".pyi", ".pyx", ".pxd", ".c", ".cpp", ".h", ".hpp", ".a", "/")
# The header of a .pyc file that is not checked against a source (PEP 552).
HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)

warnings.simplefilter("ignore", SyntaxWarning)
with ZipFile("/source.zip") as source, ZipFile("/compiled.zip", "w") as compiled:
    for entry in source.infolist():
        name, packing = entry.filename, entry.compress_type
        if name.endswith(".py"):
            code = compile(source.read(name), name, "exec", dont_inherit=True)
            compiled.writestr(ZipInfo(f"{name}c"), HEADER + marshal.dumps(code), packing)
        elif not name.endswith(NEVER_RUN):
            compiled.writestr(ZipInfo(name), source.read(name), packing)
