#!/usr/bin/env bash
# Installs, from Debian's packages, whichever of Chromium, Jupyter, R and Python's tools the checks need and this machine lacks.
set -euo pipefail

packages=()
command -v chromium >/dev/null || [ -n "${CHROMIUM:-}" ] || packages+=(chromium)
jupyter nbconvert --version >/dev/null 2>&1 || packages+=(jupyter-core jupyter-client jupyter-nbconvert)
Rscript -e 'library(IRkernel); library(survival)' >/dev/null 2>&1 || packages+=(r-cran-irkernel r-cran-survival)
Rscript -e 'library(jsonlite); library(lintr)' >/dev/null 2>&1 || packages+=(r-cran-jsonlite r-cran-lintr)
"${PYTHON:-/usr/bin/python3}" -c 'import flake8, mypy, pandas' 2>/dev/null || packages+=(flake8 mypy python3-pandas)
[ ${#packages[@]} -gt 0 ] || exit 0

as_root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -qq -y --no-install-recommends "${packages[@]}" fonts-liberation >/dev/null
