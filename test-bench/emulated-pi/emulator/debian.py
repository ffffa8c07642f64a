"""Downloads and unpacks Debian's packages for another release or architecture. Nothing is installed on the host."""

import subprocess
from pathlib import Path

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def output(*command, **options):
    """Runs a program on the host and returns what it printed. A failure raises an error that has its messages."""
    words = [str(word) for word in command]
    result = subprocess.run(words, capture_output=True, text=True, **options)
    if result.returncode != 0:
        raise RuntimeError(f"{' '.join(words)} ended with status {result.returncode}:\n{result.stdout}{result.stderr}")
    return result.stdout


def mirror():
    """The Debian mirror in the host's own apt sources."""
    mirrors = output("apt-get", "indextargets", "--format", "$(REPO_URI)", "Origin: Debian", "Label: Debian").split()
    if not mirrors:
        raise RuntimeError("apt knows no Debian mirror on this machine; add one to its sources and run apt-get update")
    return mirrors[0]


def download(release, architecture, packages, folder):
    """Downloads packages and all that they depend on into an empty folder, and returns their files."""
    for name in "lists/partial", "archives/partial", "empty":
        (folder / name).mkdir(parents=True)
    (folder / "status").touch()
    (folder / "sources.list").write_text(f"deb [signed-by={KEYRING}] {mirror()} {release} main\n")
    settings = {
        "APT::Architecture": architecture,
        "APT::Architectures": architecture,
        "Acquire::Languages": "none",
        "Acquire::Retries": 5,
        "Debug::NoLocking": 1,
        "Dir::Cache": folder,
        "Dir::Etc::PreferencesParts": folder / "empty",
        "Dir::Etc::SourceList": folder / "sources.list",
        "Dir::Etc::SourceParts": folder / "empty",
        "Dir::State": folder,
        "Dir::State::status": folder / "status",
    }
    apt = ["apt-get", "-qq", *(f"-o{key}={value}" for key, value in settings.items())]
    output(*apt, "update", "--error-on=any")
    output(*apt, "install", "--yes", "--download-only", "--no-install-recommends", *packages)
    return sorted((folder / "archives").glob("*.deb"))


def unpack(debs, root):
    """Unpacks packages into a root with a merged /usr. Their scripts are not run."""
    for name in "bin", "lib", "sbin":
        if not (root / name).is_symlink():
            (root / "usr" / name).mkdir(parents=True)
            (root / name).symlink_to(Path("usr", name))
    script = 'dpkg-deb --fsys-tarfile "$1" | tar -xp --keep-directory-symlink --no-same-owner -C "$2" "${@:3}"'
    unused = [f"--exclude=./usr/share/{name}/*" for name in ("doc", "info", "locale", "man")]
    for deb in debs:
        output("bash", "-o", "pipefail", "-c", script, "unpack", deb, root, *unused)


def register(debs, root):
    """Enters packages in a root's dpkg database as installed, so that dpkg there can check pitot's dependencies."""
    database = root / "var/lib/dpkg"
    for name in "info", "updates":
        (database / name).mkdir(parents=True, exist_ok=True)
    (database / "info/format").write_text("1\n")
    with open(database / "status", "w") as status:
        for deb in debs:
            control = output("dpkg-deb", "--field", deb)
            status.write(f"Status: install ok installed\n{control}\n")
            name, _, architecture = deb.stem.split("_")
            suffix = f":{architecture}" if "\nMulti-Arch: same\n" in control else ""
            (database / "info" / f"{name}{suffix}.list").touch()
