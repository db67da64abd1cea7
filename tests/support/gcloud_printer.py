"""Prints cases with gcloud's own display code: JSON cases on stdin, and JSON texts on stdout."""
import argparse
import io
import json
import os
import sys

lib = os.path.join(sys.argv[1], "lib")
sys.path[:0] = [lib, os.path.join(lib, "third_party")]

from googlecloudsdk.calliope import display, display_info
from googlecloudsdk.core import log


class Command:
    def Epilog(self, _):
        pass


class Flags(argparse.Namespace):
    def IsSpecified(self, _):
        return True


def printed(case):
    log.out = io.StringIO()
    info = display_info.DisplayInfo()
    info.AddFormat(case["formats"][0])
    flags = Flags(
        format=case["formats"][1],
        filter=case.get("filter"),
        flatten=case.get("flatten"),
        sort_by=case.get("sortBy"),
    )
    try:
        display.Displayer(Command(), flags, case["resources"], info).Display()
    except Exception as error:
        return f"gcloud fails: {error!r}"
    return log.out.getvalue()


log.SetUserOutputEnabled(True)
# The API client hands over every map sorted.
cases = json.load(sys.stdin, object_pairs_hook=lambda pairs: dict(sorted(pairs)))
json.dump([printed(case) for case in cases], sys.stdout)
