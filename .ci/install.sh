#!/usr/bin/env bash
# Installs the package elsewhere, from a tarball and from a git URL, and runs the main job there.
set -euo pipefail
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

npm pack --silent --pack-destination "$scratch" >/dev/null
for source in "$scratch"/pencon-*.tgz "git+file://$root"; do
  cd "$(mktemp -d -p "$scratch")"
  echo '{ "private": true }' >package.json
  npm install --silent --no-audit --no-fund "$source"
  node_modules/.bin/pencon run --out results --bootstrap 0 >/dev/null
  node_modules/.bin/pencon simulate results/panel.csv --rule tree --scenarios 220 --years 2 --workers 2 --out outlook >/dev/null
  test -s results/report.html -a -s outlook/report.html
  test -s node_modules/pencon/ports/pencon_rule.py -a -s node_modules/pencon/ports/pencon_rule.R
  node --input-type=module -e "import { loadRule } from 'pencon/rule'; import 'pencon'; loadRule('tree');"
  echo "Installed and ran from ${source##*/}"
done
