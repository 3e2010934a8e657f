"""Prints a row of JSON for each call that jedi resolves. Run it in the repository, with the files on stdin."""
import ast
import json
import os
import sys

import jedi

root = os.getcwd()
paths = sys.stdin.read().split("\n")
tracked = set(paths)
# The repository comes first, or an installed copy of its package would answer for it.
project = jedi.Project(root, sys_path=[os.path.join(root, "src"), *sys.path])


def classify(definition):
    if definition.type != "function":
        return "other"
    return "method" if definition.parent().type == "class" else "function"


for path in paths:
    with open(path, encoding="utf-8") as file:
        source = file.read()
    try:
        calls = [node.func for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    except SyntaxError:
        continue
    script = jedi.Script(source, path=path, project=project)
    lines = source.split("\n")
    for callee in calls:
        name = getattr(callee, "attr", None) or getattr(callee, "id", None)
        if not name:
            continue
        column = len(lines[callee.end_lineno - 1].encode()[: callee.end_col_offset].decode())
        try:
            found = script.goto(callee.end_lineno, column - 1, follow_imports=True)
            own = [one for one in found if one.module_path and os.path.relpath(one.module_path) in tracked]
            kind = next((kind for kind in map(classify, own) if kind != "other"), "other")
        except Exception:  # jedi fails on some code, which is then no part of the key.
            continue
        if found:
            to = [{"path": os.path.relpath(one.module_path), "line": one.line} for one in own]
            print(json.dumps({"path": path, "line": callee.end_lineno, "name": name, "kind": kind, "to": to}))
