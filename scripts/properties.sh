#!/usr/bin/env bash
# Runs the properties and shows how their cases fall: scripts/properties.sh [CASES [FILTER]]. With CASES, seeds are fresh.
ERGODIC_DEEP="${1:-}" exec dotnet test "$(dirname "$0")/../tests/Properties" --logger "console;verbosity=detailed" ${2:+--filter "$2"}
