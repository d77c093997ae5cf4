"""`symverify schema`: the JSON Schema, for editors."""

from __future__ import annotations

import argparse
import json

from symverify._reports.json_schema import json_schema


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Save it as symverify.schema.json, and begin each claims file with"
        " `# yaml-language-server: $schema=PATH`, where PATH leads from that file to the schema."
    )


def run(args: argparse.Namespace) -> int:
    print(json.dumps(json_schema(), indent=1))
    return 0
