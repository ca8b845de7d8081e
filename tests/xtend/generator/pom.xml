<?xml version="1.0" encoding="UTF-8"?>
<!-- Xtext's generator, a project written in Xtend, and what it needs to run. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>xbase</groupId>
  <artifactId>xtext-generator-check</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.xtext.generator</artifactId>
      <version>2.30.0</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.xtext.generator</artifactId>
      <version>2.30.0</version>
      <classifier>sources</classifier>
    </dependency>
    <!-- The grammar that a sample inherits expressions from. -->
    <dependency>
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.xbase</artifactId>
      <version>2.30.0</version>
    </dependency>
    <!-- Without it, the generator would download ANTLR itself. -->
    <dependency>
      <groupId>org.xtext</groupId>
      <artifactId>antlr-generator</artifactId>
      <version>3.2.1</version>
    </dependency>
  </dependencies>
</project>
