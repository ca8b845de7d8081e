<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>xbase</groupId>
    <artifactId>xbase-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>xbase.gradle.plugin</artifactId>
  <packaging>pom</packaging>
  <description>The marker by which Gradle finds the plugin with the id xbase</description>

  <dependencies>
    <dependency>
      <groupId>xbase</groupId>
      <artifactId>xbase-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
