<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.partid</groupId>
    <artifactId>partid-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>partid-benchmarks</artifactId>
  <description>JMH benchmarks.</description>

  <properties>
    <gather.phase>package</gather.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-semi-infinite</artifactId>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-studies</artifactId>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-projection</artifactId>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-conditional</artifactId>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-simulated</artifactId>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-dense</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-slp</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-eam</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-cobyla</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-ojalgo</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-commons-math</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-joptimizer</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-ortools</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
