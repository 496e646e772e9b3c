#!/usr/bin/env python3
"""Does what a new user would, outside the checkout: packs, installs the tool, and runs every snippet in the docs.

A command must exit with 0, or with the code in its comment, as in '# exit 1'. A text block right after it must be
part of what it printed, where … stands for anything. C# and F# snippets become new projects that use the packages.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LIBRARIES = ["Core", "Validation", "Validation.FSharp", "Formats", "Reporting"]
NAMESPACES = ["Ergodic", "Ergodic.Validation", "Ergodic.Validation.FSharp", "Ergodic.Formats", "Ergodic.Reporting"]

# .ci/run calls these itself.
ELSEWHERE = ("dotnet test", "scripts/mutate.py")


def run(command, folder, expected=0):
    print(f"$ {command}", flush=True)
    result = subprocess.run(["bash", "-c", command], cwd=folder, text=True,
                            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if result.returncode != expected:
        sys.exit(f"{result.stdout[-4000:]}\nThat exited with {result.returncode}, not {expected}.")
    return result.stdout


def blocks(page, language):
    """Each fenced block of a language, and the text block that follows it at once, if there is one."""
    return re.findall(rf"(?s)```{language}\n(.*?)```(?:\s*```text\n(.*?)```)?", page.read_text())


def copy_checkout(target):
    listed = subprocess.check_output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=ROOT)
    for name in filter(lambda name: (ROOT / name).is_file(), listed.decode().split("\0")):
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, target / name)


def run_commands(page, folder, tools):
    for block, shown in blocks(page, "sh"):
        printed = ""
        for command in block.replace("\\\n", "").splitlines():
            if not command.startswith(ELSEWHERE):
                code = re.search(r"# exit (\d)", command)
                printed += run(command.replace("--global", f"--tool-path {tools}"), folder, int(code[1]) if code else 0)
        for part in " ".join(shown.split()).split("…"):
            if part.strip() not in " ".join(printed.split()):
                sys.exit(f"{printed}\n{page.name} shows what that did not print: {part}")
    for block, _ in blocks(page, "json"):
        if '"kind"' in block:
            (folder / "snippet.json").write_text(block)
            run("ergodic describe snippet.json", folder)


def check_packages(feed):
    for name in LIBRARIES + ["Cli"]:
        package, = feed.glob(f"Ergodic.{name}.[0-9]*.nupkg")
        wanted = {"README.md"} | (set() if name == "Cli" else {f"lib/net10.0/Ergodic.{name}.xml"})
        if wanted - set(zipfile.ZipFile(package).namelist()) or not package.with_suffix(".snupkg").exists():
            sys.exit(f"{package.name} lacks its readme, its XML docs or its symbols.")


def run_project(folder, language, program, feed, working):
    run(f"dotnet new console --no-restore --language '{language}#' --output {folder.name}", folder.parent)
    project, = folder.glob("*proj")
    references = "".join(f'<PackageReference Include="Ergodic.{name}" Version="[{version(feed)}]" />' for name in LIBRARIES)
    # Packages of its own, so that neither an older Ergodic is found nor this one left behind.
    settings = (f"<RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>"
                f"<RestorePackagesPath>{folder.parent / 'packages'}</RestorePackagesPath>")
    project.write_text(project.read_text().replace(
        "</Project>", f"<PropertyGroup>{settings}</PropertyGroup><ItemGroup>{references}</ItemGroup></Project>"))
    (folder / f"Program.{language.lower()}s").write_text(program)
    run(f"dotnet run --project {project}", working)


def version(feed):
    return next(feed.glob("Ergodic.Core.*.nupkg")).stem.removeprefix("Ergodic.Core.")


def csharp(snippets):
    bodies = [re.sub(r"(?m)^using [\w.]+;\n", "", snippet) for snippet in snippets]
    return "".join(f"using {name};\n" for name in NAMESPACES) + "".join(f"{{\n{body}}}\n" for body in bodies)


def fsharp(snippets):
    """Each in a module of its own, without a script's references."""
    bodies = [re.sub(r"(?m)^(?=.)", "    ", re.sub(r"(?m)^#[rI] .*\n", "", snippet)) for snippet in snippets]
    return "".join(f"module Snippet{index} =\n{body}\n" for index, body in enumerate(bodies))


def main():
    with tempfile.TemporaryDirectory() as temporary:
        clone, tools = Path(temporary, "clone"), Path(temporary, "tools")
        copy_checkout(clone)
        os.environ["PATH"] = f"{tools}{os.pathsep}{os.environ['PATH']}"
        os.environ.setdefault("DOTNET_ROOT", str(Path(shutil.which("dotnet")).resolve().parent))
        # The strict build has run them already.
        os.environ["RunAnalyzers"] = "false"
        pages = [clone / "README.md", clone / "src/README.md", *sorted(clone.glob("docs/*.md"))]
        for page in pages:
            run_commands(page, clone, tools)
        feed = clone / "artifacts"
        check_packages(feed)
        in_csharp = [block for page in pages for block, _ in blocks(page, "csharp")]
        in_fsharp = [block for page in pages for block, _ in blocks(page, "fsharp")]
        run_project(Path(temporary, "InCSharp"), "C", csharp(in_csharp), feed, clone)
        run_project(Path(temporary, "InFSharp"), "F", fsharp([*in_fsharp, (clone / "examples/noise.fsx").read_text()]),
                    feed, clone)


if __name__ == "__main__":
    main()
