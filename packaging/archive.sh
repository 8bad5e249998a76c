#!/bin/sh
# Packs what is built into an archive that needs only Java. Its name's ending chooses the compression.
set -eu
archive=$1
home=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
stage=$(mktemp -d)
trap 'rm -r "$stage"' EXIT
ln -s "$home" "$stage/crewcast"

set -- crewcast/crewcast crewcast/README.md crewcast/CONTRIBUTING.md crewcast/docs crewcast/examples crewcast/cli/target/cli.jar crewcast/cli/target/lib
for service in gateway offline-contract-service online-recruit-service behaviour-model-service; do
    set -- "$@" "crewcast/$service/target/quarkus-app"
done
tar -C "$stage" -chaf "$archive" "$@"
echo "$archive"
