<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>xbase</groupId>
    <artifactId>xbase-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>xbase-compiler</artifactId>
  <description>The Xbase compiler for any JVM, and the API that embeds it</description>

  <!-- `just dist` sets both. Without them, the artifact uses the xbase on the PATH. -->
  <properties>
    <!-- A folder of native programs, such as linux-x86_64/xbase. -->
    <xbase.programs>none</xbase.programs>
    <!-- The jar of the portable build. -->
    <xbase.portable>none</xbase.portable>
  </properties>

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
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target xmlns:unless="ant:unless">
                <property name="classes" location="${project.build.outputDirectory}"/>
                <delete includeemptydirs="true">
                  <fileset dir="${classes}" includes="xbase/**" excludes="xbase/compiler/*.class"/>
                </delete>
                <unzip src="../runtime/target/embed.jar" dest="${classes}">
                  <patternset includes="xbase/embed/** META-INF/services/**"/>
                </unzip>

                <condition property="without.portable">
                  <equals arg1="${xbase.portable}" arg2="none"/>
                </condition>
                <unzip src="${xbase.portable}" dest="${classes}" unless:set="without.portable">
                  <patternset excludes="META-INF/MANIFEST.MF META-INF/maven/** **/module-info.class"/>
                </unzip>

                <condition property="without.programs">
                  <equals arg1="${xbase.programs}" arg2="none"/>
                </condition>
                <copy todir="${classes}/xbase/compiler/native" unless:set="without.programs">
                  <fileset dir="${xbase.programs}" includes="*/xbase */xbase.exe"/>
                </copy>
                <checksum algorithm="SHA-256" fileext=".sha256" unless:set="without.programs">
                  <fileset dir="${classes}" includes="xbase/compiler/native/*/*"/>
                </checksum>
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
            <manifest>
              <mainClass>xbase.compiler.Main</mainClass>
            </manifest>
            <manifestEntries>
              <Automatic-Module-Name>xbase.compiler</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
