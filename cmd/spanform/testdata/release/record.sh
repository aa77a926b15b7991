#!/usr/bin/env bash
# record.sh BINARY RELEASE takes each of the projects through a short history with a
# released binary, and keeps what that wrote in the folder RELEASE. Never run it again
# for a release that has a folder, nor change a project that one has recorded.
set -euo pipefail
binary=$(realpath "$1") here=$(realpath "$(dirname "$0")") release=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export GIT_AUTHOR_NAME=planner

spanform() { "$binary" "$@" >/dev/null; }

history_of_tables() {
  spanform apply -auto-approve -var growth=0.5 -message "First design"
  spanform apply -auto-approve
  site=Larch growth=1.8
}

history_of_grid() {
  mv moved.hcl moved.later
  spanform apply -auto-approve -var renamed=false
  mv moved.later moved.hcl
  spanform apply -auto-approve -var growth=1.3
  spanform rollback 1 -auto-approve
  spanform apply -auto-approve
  site=Bekken growth=0.4
}

history_of_built() {
  spanform import links.csv # which overloads a link and a port, and leaves a site out
  spanform apply -auto-approve
  spanform rollback 1 -auto-approve
  spanform apply -auto-approve
  site=Cedar growth=1.2
}

# keep adds a command and its JSON to the transcript.
keep() {
  echo "-- $* --"
  "$binary" "$@" -json | jq -c .
} >>"$kept/transcript.txtar"

for project in tables grid built; do
  kept=$here/$release/$project
  mkdir -p "$here/$release" && mkdir "$kept"
  cp -r "$here/projects/$project" "$scratch"
  cd "$scratch/$project"
  "history_of_$project"
  spanform plan -var growth=$growth -out next.plan
  mv .spanform .away
  spanform plan -var growth=$growth -out clone.plan
  mv .away .spanform
  cp .spanform/state.db spanform.design next.plan clone.plan "$kept"

  keep validate
  keep plan
  keep history
  keep show -revision 1
  keep diff 1 2
  keep diff 2 1
  keep explain $site
  keep frontier
  keep -state=other.db plan
  [[ ! -e links.csv ]] || keep -state=other.db import links.csv
  keep show clone.plan
  keep apply next.plan
  cp spanform.design "$kept/next.design"
  keep plan -var growth=$growth
  keep rollback 1 -auto-approve
done
