<?xml version="1.0" encoding="UTF-8"?>
<!-- The command line as a folder that needs nothing but Java, as an archive of that folder, and as a wheel. -->
<project name="program">
  <property name="program" location="${project.build.directory}/program"/>

  <target name="folder">
    <delete dir="${program}"/>
    <copy file="src/main/bin/fillet" todir="${program}/bin"/>
    <chmod file="${program}/bin/fillet" perm="755"/>

    <loadfile property="libraries" srcFile="${project.build.directory}/classpath.txt" encoding="UTF-8"/>
    <copy todir="${program}/lib" flatten="true"><path path="${libraries}"/></copy>
    <pathconvert property="library.names" pathsep=" ">
      <path path="${libraries}"/>
      <flattenmapper/>
    </pathconvert>

    <!-- The platform jar's content, unpacked, so that the libraries load where they lie. -->
    <copy todir="${program}/lib/native">
      <fileset dir="${fillet.native.folder}/platform" erroronmissingdir="false"/>
    </copy>

    <jar destfile="${program}/lib/fillet.jar" basedir="${project.build.outputDirectory}" compress="false">
      <manifest>
        <attribute name="Main-Class" value="dev.fillet.cli.Main"/>
        <attribute name="Class-Path" value="${library.names}"/>
        <attribute name="Enable-Native-Access" value="ALL-UNNAMED"/>
        <!-- For VectorModule. -->
        <attribute name="Add-Exports" value="java.base/jdk.internal.module"/>
      </manifest>
    </jar>
  </target>

  <target name="archive">
    <tar destfile="${archive}" compression="gzip" longfile="posix">
      <tarfileset dir="${program}" includes="bin/*" prefix="${archive.root}" filemode="755"/>
      <tarfileset dir="${program}" includes="lib/**" prefix="${archive.root}"/>
      <tarfileset dir="." includes="README.md CONTRIBUTING.md docs/**" prefix="${archive.root}"/>
    </tar>
  </target>

  <target name="wheel">
    <exec executable="${java.home}/bin/java" failonerror="true">
      <arg value=".mvn/Wheel.java"/>
      <arg value="${project.version}"/>
      <arg value="${program}/lib"/>
      <arg value="${project.build.directory}"/>
    </exec>
  </target>
</project>
