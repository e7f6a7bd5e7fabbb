# shellcheck shell=bash
# Sourced by the scripts beside it, which also run in macOS's bash 3.2 and in Git Bash on Windows.

cd "$(dirname "$0")/.." || exit

# shellcheck disable=SC2034 # The scripts use it.
version=$(sed -n 's/^version = "\(.*\)".*/\1/p' Cargo.toml | head -n 1)

export PYTHONDONTWRITEBYTECODE=1 PYTHONUTF8=1

fail() {
  echo "packaging/${0##*/}: $1" >&2
  exit 1
}

# Sets `parts` to the arguments, or to every part if there are none.
read_parts() {
  local part usage="usage: packaging/${0##*/} [archive] [wheel] [extension] [playground]"
  for part; do
    case $part in
      archive | wheel | extension | playground) ;;
      -h | --help) echo "$usage" && exit ;;
      *) fail "there is no part called '$part'"$'\n'"$usage" ;;
    esac
  done
  parts=${*:-archive wheel extension playground}
}

wants() {
  case " $parts " in *" $1 "*) ;; *) return 1 ;; esac
}

need_node() {
  node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' 2>/dev/null ||
    fail "Node 20 or later is missing: see https://nodejs.org"
  command -v npm >/dev/null || fail "npm is missing: see https://nodejs.org"
}

# need_python MINOR sets `python` to a Python 3.MINOR or later.
# Each name is run, because on Windows `python3` may be only an offer to install Python.
need_python() {
  for python in python3 python py; do
    "$python" -c "import sys; sys.exit(sys.version_info < (3, $1))" >/dev/null 2>&1 && return
  done
  fail "Python 3.$1 or later is missing: see https://www.python.org"
}

# install_tools NAME installs packaging/requirements-NAME.txt, and sets `tools` to the folder of its commands.
install_tools() {
  local venv=target/packaging/$1-tools list=packaging/requirements-$1.txt is_ready=true
  if ! cmp -s "$list" "$venv/installed.txt"; then
    is_ready=false
    "$python" -m venv --clear "$venv" ||
      fail "Python cannot make a virtual environment. On Debian and Ubuntu, install python3-venv."
  fi
  tools=$PWD/$venv/bin
  [ -d "$tools" ] || tools=$PWD/$venv/Scripts
  if ! $is_ready; then
    "$tools/python" -m pip install --quiet --disable-pip-version-check --no-compile -r "$list"
    cp "$list" "$venv/installed.txt"
  fi
}

# Installs the npm packages of a folder, unless they are up to date.
install_node_modules() {
  [ "$1/node_modules/.package-lock.json" -nt "$1/package-lock.json" ] ||
    (cd "$1" && npm ci --ignore-scripts --no-audit --no-fund)
}
