"""Prints the public names of the installed Python package, and the parameters of each call."""

import inspect
from collections.abc import Iterator
from types import ModuleType

import realcyclo

# Python writes the first itself, and a class's own signature covers its constructors.
MACHINERY = {*vars(type("Empty", (), {})), "__init__", "__new__"}


def parameters(path: str, call: object) -> Iterator[str]:
    """A caller may rely on a parameter's place, on its name, and on its having a default."""
    if not callable(call):
        return
    try:
        signature = inspect.signature(call)
    except ValueError:  # Some slots of native classes have none.
        return
    listed = [p for p in signature.parameters.values() if p.name != "self"]
    for place, parameter in enumerate(listed):
        is_named = parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY)
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            yield f"{path} takes {parameter.name if is_named else 'a value'} in place {place}"
        if is_named:
            yield f"{path} takes {parameter.name} by name"
        if parameter.default is not parameter.empty:
            yield f"{path} does without {parameter.name}"


def members(path: str, cls: type) -> Iterator[str]:
    """Fields, methods and operators, with those that the class inherits."""
    for base in cls.__mro__[:-1]:
        for name in {*vars(base), *inspect.get_annotations(base)} - MACHINERY:
            if not name.startswith("_"):
                yield f"{path}.{name}"
                yield from parameters(f"{path}.{name}", getattr(cls, name, None))
            elif name.endswith("__") and callable(getattr(cls, name, None)):
                yield f"{path}.{name}"


def names(module: ModuleType) -> Iterator[str]:
    """Everything that `__all__` leads to."""
    for name in module.__all__:
        path, value = f"{module.__name__}.{name}", getattr(module, name)
        yield path
        yield from parameters(path, value)
        if isinstance(value, ModuleType):
            yield from names(value)
        elif isinstance(value, type):
            yield from members(path, value)


for line in names(realcyclo):
    print("python", line)
