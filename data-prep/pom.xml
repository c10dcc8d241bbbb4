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

  <properties>
    <!-- Delta and Iceberg have builds for Spark 3.5, and none for the newest Spark. -->
    <lake.skip>true</lake.skip>
  </properties>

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
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludes>
                <exclude>**/slow/**</exclude>
                <exclude>**/*$*</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>spark-3.5</id>
      <properties>
        <lake.skip>false</lake.skip>
      </properties>
    </profile>
    <!-- Real Delta and Iceberg tables, in a JVM of their own: the other tests need their readers absent. -->
    <profile>
      <id>slow</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>lake-tables</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <skipTests>${lake.skip}</skipTests>
                  <includes>
                    <include>**/slow/*Test.java</include>
                  </includes>
                  <additionalClasspathDependencies>
                    <additionalClasspathDependency>
                      <groupId>io.delta</groupId>
                      <artifactId>delta-spark_2.12</artifactId>
                      <version>3.3.2</version>
                    </additionalClasspathDependency>
                    <additionalClasspathDependency>
                      <groupId>org.apache.iceberg</groupId>
                      <artifactId>iceberg-spark-runtime-3.5_2.12</artifactId>
                      <version>1.12.0</version>
                    </additionalClasspathDependency>
                  </additionalClasspathDependencies>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
