<?xml version="1.0" encoding="UTF-8"?>
<!-- One dependency for the library and every platform jar that was built with it. .mvn/program.xml fills this in. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.fillet</groupId>
  <artifactId>fillet-platform</artifactId>
  <version>@VERSION@</version>
  <name>Fillet with its native libraries</name>

  <dependencies>
    <dependency><groupId>dev.fillet</groupId><artifactId>fillet</artifactId><version>@VERSION@</version></dependency>
    @PLATFORM_JARS@
  </dependencies>
</project>
