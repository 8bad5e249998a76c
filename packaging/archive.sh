#!/bin/sh
# Packs what is built into an archive that needs only Java. Its name's ending chooses the compression.
set -eu
usage="Usage: crewcast dist [--platform linux-x86_64|linux-aarch64|macos-x86_64|macos-aarch64] [FILE]"
refuse() {
    printf 'crewcast: %s\n%s\n' "$1" "$usage" >&2
    exit 2
}

archive=crewcast.tar.gz platform=any
while [ $# -gt 0 ]; do
    case $1 in
        --platform) [ $# -gt 1 ] || refuse "--platform needs a value"; platform=$2; shift ;;
        --platform=*) platform=${1#*=} ;;
        -h | --help) echo "$usage"; exit ;;
        -*) refuse "there is no option $1" ;;
        *) archive=$1 ;;
    esac
    shift
done

# What OR-Tools, PostgreSQL and Zstandard call each platform.
case $platform in
    any) solver='*' database='*' ;;
    linux-x86_64 | linux-x86-64 | linux-amd64) solver=linux-x86-64 database=linux-amd64 codec=linux/amd64 ;;
    linux-aarch64 | linux-arm64) solver=linux-aarch64 database=linux-arm64v8 codec=linux/aarch64 ;;
    macos-x86_64 | darwin-x86_64) solver=darwin-x86-64 database=darwin-amd64 codec=darwin/x86_64 ;;
    macos-aarch64 | macos-arm64 | darwin-arm64) solver=darwin-aarch64 database=darwin-arm64v8 codec=darwin/aarch64 ;;
    *) refuse "--platform is '$platform', which Crewcast does not run on" ;;
esac

home=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
stage=$(mktemp -d)
trap 'rm -r "$stage"' EXIT

set -- crewcast README.md CONTRIBUTING.md docs examples cli/target/cli.jar cli/target/lib
for service in gateway offline-contract-service online-recruit-service behaviour-model-service; do
    set -- "$@" "$service/target/quarkus-app"
done
mkdir "$stage/crewcast"
tar -C "$home" --exclude class-data -cf - "$@" | tar -C "$stage/crewcast" -xf -
find "$stage" \( -name '*ortools-linux-*' -o -name '*ortools-darwin-*' \) ! -name "*ortools-$solver-*" -delete
find "$stage" -name 'embedded-postgres-binaries-*' ! -name "*-$database-*" -delete
if [ "$platform" != any ]; then
    # Kafka's Zstandard has every platform in one jar.
    jar=${JAVA_HOME:+$JAVA_HOME/bin/}jar
    mkdir "$stage/codec"
    (cd "$stage/codec" && "$jar" -xf "$stage"/crewcast/cli/target/lib/zstd-jni-*.jar)
    find "$stage/codec" -name 'libzstd-jni-*' ! -path "*/$codec/*" -delete
    "$jar" -cMf "$stage/codec.jar" -C "$stage/codec" .
    find "$stage/crewcast" -name '*zstd-jni-*.jar' -exec cp "$stage/codec.jar" {} \;
fi

# The programs share most of their libraries. Copies become hard links, which tar stores once.
find "$stage" -name '*.jar' -exec cksum {} + | sort | while read -r sum size file; do
    if [ "$sum $size" = "${last:-}" ] && cmp -s "${first:-}" "$file"; then
        ln -f "$first" "$file"
    else
        last="$sum $size" first=$file
    fi
done
tar -C "$stage" -caf "$archive" crewcast
echo "$archive"
