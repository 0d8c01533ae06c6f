# Installs what the checks and the benchmark need. Sourced from the project's root.

need_packages() {
  local missing=() package sudo=
  for package in "$@"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

need_python() {
  python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
  [ -x target/python/bin/python ] || python3 -m venv target/python
  export PATH="$PWD/target/python/bin:$PATH"
  pip install --quiet --disable-pip-version-check "${@/#/--requirement=}"
}
