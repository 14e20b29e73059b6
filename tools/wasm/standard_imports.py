"""Import the standard modules that PyScript, Tacheo and numpy take; Pyodide has them as source."""

import importlib

MODULES = """
    asyncio base64 bisect contextvars copy csv dataclasses datetime decimal difflib fractions
    gettext hashlib heapq html importlib.metadata importlib.resources inspect json locale numbers
    pathlib pickle pkgutil platform random statistics string textwrap tokenize traceback typing
    unicodedata urllib.parse xml.etree.ElementTree zipfile zlib
"""

for name in MODULES.split():
    importlib.import_module(name)
