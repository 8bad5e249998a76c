<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.crewcast</groupId>
    <artifactId>crewcast</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>console</artifactId>
  <description>The operator's console and the worker's page, as static files. The backtest's report is built from the same components.</description>

  <properties>
    <!-- package.json has the same versions, for their types. -->
    <preact.version>10.26.9</preact.version>
    <uplot.version>1.6.30</uplot.version>
    <tools>${project.build.directory}/tools</tools>
  </properties>

  <!-- Bundles src/main/ts with esbuild, which is one program and needs no Node. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <dependencies>
          <dependency>
            <groupId>io.mvnpm</groupId>
            <artifactId>esbuild-java-bundle-scss</artifactId>
            <version>1.5.5</version>
            <exclusions>
              <exclusion>
                <groupId>*</groupId>
                <artifactId>*</artifactId>
              </exclusion>
            </exclusions>
          </dependency>
          <dependency>
            <groupId>org.webjars.npm</groupId>
            <artifactId>preact</artifactId>
            <version>${preact.version}</version>
          </dependency>
          <dependency>
            <groupId>org.webjars.npm</groupId>
            <artifactId>uplot</artifactId>
            <version>${uplot.version}</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <id>bundle</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <condition property="system" value="macos" else="linux">
                  <os family="mac"/>
                </condition>
                <condition property="processor" value="arm64" else="x64">
                  <os arch="aarch64"/>
                </condition>
                <unzip dest="${tools}">
                  <path refid="maven.plugin.classpath"/>
                  <patternset includes="esbuild-${system}-${processor}-*.tgz,META-INF/resources/webjars/**"/>
                  <firstmatchmapper>
                    <globmapper from="esbuild-*" to="esbuild.tgz"/>
                    <globmapper from="META-INF/resources/webjars/preact/${preact.version}/*" to="preact/*"/>
                    <globmapper from="META-INF/resources/webjars/uplot/${uplot.version}/*" to="uplot/*"/>
                  </firstmatchmapper>
                </unzip>
                <untar src="${tools}/esbuild.tgz" compression="gzip" dest="${tools}">
                  <patternset includes="package/bin/esbuild"/>
                </untar>
                <chmod file="${tools}/package/bin/esbuild" perm="+x"/>
                <exec executable="${tools}/package/bin/esbuild" dir="src/main/ts" failonerror="true">
                  <env key="NODE_PATH" value="${tools}"/>
                  <arg line="worker=worker/main.tsx service-worker=service-worker/main.ts console=operator/main.tsx"/>
                  <arg line="report=report/main.tsx"/>
                  <arg line="--bundle --format=esm --target=es2022 --minify --sourcemap --log-level=warning"/>
                  <arg value="--outdir=${project.build.outputDirectory}/META-INF/resources/console"/>
                </exec>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Generates the API's TypeScript types, and runs the type checker, the linter and the formatter. Nothing else needs Node. -->
    <profile>
      <id>checked</id>
      <activation>
        <property>
          <name>!unchecked</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.2</version>
            <configuration>
              <executable>npm</executable>
            </configuration>
            <executions>
              <execution>
                <id>install-checks</id>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>ci --prefer-offline --ignore-scripts --no-audit --no-fund</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>check-types</id>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>run check</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
