"""The programs that the benchmarks run, and how each is built."""

import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import generated

ROOT = Path(__file__).resolve().parent.parent
PICALC = ROOT / "build" / "bin" / "picalc"
SAMPLES = ROOT / "samples"
WORKLOADS = ROOT / "bench" / "workloads"
PEERS = ROOT / "bench" / "peers"
LAZY = ROOT / "bench" / "lazy"
OUTPUT = ROOT / "build" / "bench"


class Program(Protocol):
    def build(self) -> list[str]:
        """Builds the program, and returns the command that runs it."""


def _run_compiler(*command: str | Path) -> None:
    OUTPUT.mkdir(parents=True, exist_ok=True)
    subprocess.run(command, check=True, stdout=sys.stderr, cwd=OUTPUT)


def _executable(compiler: str, source: Path, options: tuple[str, ...] = ()) -> Path:
    """One source may be built by several compilers, and with several options."""
    words = "-".join((compiler, source.parent.name, source.name, *options))
    return OUTPUT / (re.sub(r"[^\w.]+", "-", words) + ".out")


@dataclass(frozen=True)
class Sample:
    """A program, made into an executable by `picalc build`."""

    file: str
    options: tuple[str, ...] = ()
    folder: Path = SAMPLES

    def build(self) -> list[str]:
        source = self.folder / self.file
        executable = _executable("picalc", source, self.options)
        _run_compiler(PICALC, "build", source, *self.options, "-o", executable)
        return [str(executable)]


@dataclass(frozen=True)
class PicalcRun:
    """`picalc run`, for what built executables lack: statistics and other nodes."""

    file: str
    options: tuple[str, ...] = ()
    folder: Path = SAMPLES

    def build(self) -> list[str]:
        return [str(PICALC), "run", str(self.folder / self.file), *self.options]


@dataclass(frozen=True)
class OneLiner:
    """`picalc run -e`, so compilation is part of what is measured."""

    text: str

    def build(self) -> list[str]:
        return [str(PICALC), "run", "-e", self.text]


def _generate(lines: int, suffix: str) -> Path:
    OUTPUT.mkdir(parents=True, exist_ok=True)
    source = OUTPUT / f"generated-{lines}{suffix}"
    source.write_text(generated.haskell_text(lines) if suffix == ".hs" else generated.lambda_text(lines))
    return source


@dataclass(frozen=True)
class Generated:
    """`picalc run` of a long program that ends at once, so what is measured is the compiler."""

    lines: int
    suffix: str

    def build(self) -> list[str]:
        return [str(PICALC), "run", "--no-cache", str(_generate(self.lines, self.suffix))]


@dataclass(frozen=True)
class GeneratedForGhc:
    """The same program, compiled by GHC and then run."""

    lines: int

    def build(self) -> list[str]:
        script = 'ghc -v0 -O2 -fforce-recomp -outputdir "$1.objects" -o "$1.out" "$1" && exec "$1.out" "$2"'
        return ["sh", "-c", script, "sh", str(_generate(self.lines, ".hs"))]


@dataclass(frozen=True)
class Transformation:
    """`picalc transform` of `f (f (… x))`, in which the next call is always as deep as it can be."""

    name: str
    calls: int

    def build(self) -> list[str]:
        OUTPUT.mkdir(parents=True, exist_ok=True)
        source = OUTPUT / f"nested-{self.calls}.lam"
        source.write_text("f (" * self.calls + "x" + ")" * self.calls + "\n")
        return [str(PICALC), "transform", self.name, str(source), "--stats"]


@dataclass(frozen=True)
class Haskell:
    """A peer. It has GHC's non-threaded runtime, the faster one for serial work, unless `options` say otherwise."""

    file: str
    options: tuple[str, ...] = ()
    folder: Path = PEERS

    def build(self) -> list[str]:
        source = self.folder / self.file
        executable = _executable("ghc", source, self.options)
        objects = executable.with_suffix(".objects")
        _run_compiler("ghc", "-v0", "-O2", *self.options, "-outputdir", objects, "-o", executable, source)
        return [str(executable)]


@dataclass(frozen=True)
class Go:
    file: str

    def build(self) -> list[str]:
        source = PEERS / self.file
        executable = _executable("go", source)
        _run_compiler("go", "build", "-o", executable, source)
        return [str(executable)]


@dataclass(frozen=True)
class Erlang:
    """Two nodes of distributed Erlang. Over TLS they use the version and cipher that picalc does."""

    kind: str
    tls: bool

    def build(self) -> list[str]:
        _run_compiler("erlc", PEERS / "messages.erl")
        key, certificate = OUTPUT / "erlang.key", OUTPUT / "erlang.crt"
        _run_compiler("openssl", "ecparam", "-name", "prime256v1", "-genkey", "-out", key)
        _run_compiler("openssl", "req", "-x509", "-key", key, "-subj", "/CN=bench", "-out", certificate)
        suite = "#{key_exchange => any, cipher => aes_128_gcm, mac => aead, prf => sha256}"
        both = f"{{versions, ['tlsv1.3']}}, {{ciphers, [{suite}]}}, {{verify, verify_none}}"
        server = f'{{certfile, "{certificate.name}"}}, {{keyfile, "{key.name}"}}'
        (OUTPUT / "tls.conf").write_text(f"[{{server, [{both}, {server}]}}, {{client, [{both}]}}].\n")
        return [sys.executable, "-B", str(ROOT / "bench" / "erlang.py"), str(OUTPUT), self.kind, *["--tls"] * self.tls]
