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

  <artifactId>partid-cli</artifactId>
  <description>The partid command.</description>

  <properties>
    <gather.phase>package</gather.phase>
  </properties>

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
      <artifactId>partid-projection</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-dense</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-ortools</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-slp</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-cobyla</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.partid</groupId>
      <artifactId>partid-eam</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit5</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
