"""Runs peers/messages.erl on two Erlang nodes on loopback, and reports as `picalc run --stats-json` does."""

import argparse
import json
import secrets
import socket
import subprocess
from pathlib import Path


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def _node_options(folder: Path, tls: bool) -> list[str]:
    """A fixed port does without epmd, which would listen on every interface."""
    options = ["-pa", str(folder), "-setcookie", secrets.token_hex(16), "-start_epmd", "false"]
    options += ["-erl_epmd_port", str(_free_port()), "-kernel", "inet_dist_use_interface", "{127,0,0,1}"]
    return options + (["-proto_dist", "inet_tls", "-ssl_dist_optfile", str(folder / "tls.conf")] if tls else [])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="has messages.beam and tls.conf")
    parser.add_argument("kind", choices=["round_trips", "one_way"])
    parser.add_argument("count")
    parser.add_argument("--tls", action="store_true")
    parser.add_argument("--stats-json", type=Path, required=True)
    given = parser.parse_args()
    options = _node_options(given.folder, given.tls)
    command = ["erl", "-noshell", "-name", "near@127.0.0.1", "-dist_listen", "false", *options]
    # The prefix keeps erl from taking the far node's options for its own.
    command += ["-run", "messages", "main", given.kind, given.count, *("=" + option for option in options)]
    answer, seconds = subprocess.check_output(command, text=True, cwd=given.folder).split()[-2:]
    given.stats_json.write_text(json.dumps({"run_seconds": float(seconds)}))
    print(answer)


if __name__ == "__main__":
    main()
