#!/bin/sh
# Runs a service in Quarkus's dev mode. 'crewcast dev' calls this, with the variables that the service needs.
set -eu
cd "$(dirname -- "$0")/.."
module=$1
shift

maven=mvn
installed=$(mvn -B --version)
case "$installed" in
    *"Apache Maven 3."[0-8].*)
        # Dev mode needs Maven 3.9. It is fetched as an artifact, and keeps the mirrors and proxies of the installed one.
        version=3.9.16
        mvn -B -q -N dependency:unpack -Dartifact="org.apache.maven:apache-maven:$version:tar.gz:bin" -DoutputDirectory=target
        maven=target/apache-maven-$version/bin/mvn
        set -- --global-settings "$(echo "$installed" | sed -n 's/^Maven home: //p')/conf/settings.xml" "$@"
        ;;
esac

exec "$maven" -Dunchecked -Dmaven.test.skip -Dquarkus.analytics.disabled=true \
    -am -pl "$module" compile quarkus:dev "$@"
