<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>starter</artifactId>
  <version>1.0</version>

  <properties>
    <xbase.repository>file:///opt/xbase/maven</xbase.repository>
    <maven.compiler.release>11</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <repositories>
    <repository>
      <id>xbase</id>
      <url>${xbase.repository}</url>
    </repository>
  </repositories>
  <pluginRepositories>
    <pluginRepository>
      <id>xbase</id>
      <url>${xbase.repository}</url>
    </pluginRepository>
  </pluginRepositories>

  <dependencies>
    <dependency>
      <groupId>xbase</groupId>
      <artifactId>xbase-runtime</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>xbase</groupId>
        <artifactId>xbase-maven-plugin</artifactId>
        <version>0.1.0</version>
        <executions>
          <execution>
            <goals>
              <goal>compile</goal>
              <goal>testCompile</goal>
              <goal>test</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- The default of Maven 3.8 is too old for maven.compiler.release. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
    </plugins>
  </build>
</project>
