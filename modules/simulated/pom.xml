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

  <artifactId>partid-simulated</artifactId>
  <description>Kaido, Li and Rysman's corrections for simulated and predicted moments.</description>

  <dependencies>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-moments</artifactId>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-solver-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-dense</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-slp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-eam</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
