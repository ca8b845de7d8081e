<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>xbase</groupId>
    <artifactId>xbase-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>xbase-runtime</artifactId>
  <description>The library that compiled Xbase calls</description>

  <!-- Cargo generates a part of the sources, so the classes come from the compiler that holds them. -->
  <properties>
    <maven.main.skip>true</maven.main.skip>
    <maven.test.skip>true</maven.test.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>compile</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <exec executable="${xbase.executable}" failonerror="true">
                  <arg value="runtime"/>
                  <arg value="--output=${project.build.directory}/built-in.jar"/>
                </exec>
                <delete dir="${project.build.outputDirectory}"/>
                <unzip src="${project.build.directory}/built-in.jar" dest="${project.build.outputDirectory}"/>
                <exec executable="${xbase.executable}" failonerror="true">
                  <arg line="runtime --embed"/>
                  <arg value="--output=${project.build.directory}/embed.jar"/>
                </exec>
                <attachartifact file="${project.build.directory}/embed.jar" classifier="embed" type="jar"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
          <archive>
            <manifestEntries>
              <!-- The module's descriptor lies where Java 8 does not look. -->
              <Multi-Release>true</Multi-Release>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
