<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- Only an aggregator: java-core has no parent, so the R and Python source packages can carry it alone. -->
  <groupId>ngk</groupId>
  <artifactId>ngk-build</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <modules>
    <module>java-core</module>
  </modules>
</project>
