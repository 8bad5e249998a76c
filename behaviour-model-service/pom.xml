<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.crewcast</groupId>
    <artifactId>crewcast</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>behaviour-model-service</artifactId>
  <description>Offer and work outcomes, fitted models, and predictions.</description>

  <dependencies>
    <dependency>
      <groupId>io.crewcast</groupId>
      <artifactId>service-kit</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <!-- This service solves nothing, and the native libraries are 90 MB. -->
        <exclusion>
          <groupId>com.google.ortools</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <extensions>true</extensions>
      </plugin>
    </plugins>
  </build>
</project>
