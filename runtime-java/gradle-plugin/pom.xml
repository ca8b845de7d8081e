<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>xbase</groupId>
    <artifactId>xbase-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>xbase-gradle-plugin</artifactId>
  <description>Compiles and tests src/main/xbase in Gradle builds</description>

  <dependencies>
    <dependency>
      <groupId>xbase</groupId>
      <artifactId>xbase-compiler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The API of the oldest Gradle that the plugin is for. -->
    <dependency>
      <groupId>dev.gradleplugins</groupId>
      <artifactId>gradle-api</artifactId>
      <version>8.5</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>org.codehaus.groovy</groupId>
          <artifactId>groovy-all</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.jetbrains.kotlin</groupId>
          <artifactId>kotlin-stdlib</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
