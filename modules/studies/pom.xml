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

  <artifactId>partid-studies</artifactId>
  <description>The papers' designs, and Monte Carlo studies.</description>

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
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
  </dependencies>
</project>
