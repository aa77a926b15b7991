#!/bin/sh
# Draws the pictures in this folder again: the second year's plan of two examples.
set -eu
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
go build -o "$work/spanform" ./cmd/spanform

draw() {
	cp -R "examples/$1" "$work"
	rm -rf "$work/$1/.spanform" "$work/$1/spanform.design"
	"$work/spanform" -chdir="$work/$1" apply -auto-approve >/dev/null
	"$work/spanform" -chdir="$work/$1" plan -var year=2 -map "$PWD/docs/images/$2"
}

draw village village-estate.svg
draw growth carrier-growth.svg
