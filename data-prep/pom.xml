<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.shortlist</groupId>
    <artifactId>shortlist-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shortlist-data-prep</artifactId>
  <description>Files in, objectives out: readers, models and generators</description>

  <dependencies>
    <dependency>
      <groupId>io.shortlist</groupId>
      <artifactId>shortlist-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_${scala.binary.version}</artifactId>
    </dependency>
    <!-- The last line of Lucene that runs on Java 17. -->
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>9.12.3</version>
    </dependency>
  </dependencies>
</project>
