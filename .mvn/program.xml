<?xml version="1.0" encoding="UTF-8"?>
<!-- The command line as a folder that needs nothing but Java, as an archive of that folder, and as wheels. -->
<project name="program" xmlns:if="ant:if">
  <property name="program" location="${project.build.directory}/program"/>

  <target name="folder">
    <delete dir="${program}"/>
    <copy todir="${program}"><fileset dir="src/main" includes="bin/* lib/*"/></copy>
    <fixcrlf file="${program}/bin/fillet.cmd" eol="crlf"/>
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
    <copy todir="${program}/lib/native" if:true="${fillet.cross}">
      <fileset dir="${fillet.native.folder}/linux-arm64/platform"/>
      <fileset dir="${fillet.native.folder}/windows-x86_64/platform"/>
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
      <tarfileset dir="." includes="README.md CONTRIBUTING.md bench/README.md docs/**" prefix="${archive.root}"/>
    </tar>
  </target>

  <!-- The artifact fillet-platform is an empty jar, so that a dependency on it needs no type. -->
  <target name="platform">
    <pathconvert property="platform.jars" pathsep="" dirsep="/">
      <dirset dir="${program}/lib" includes="native/dev/fillet/*"/>
      <chainedmapper>
        <flattenmapper/>
        <globmapper from="*" to="&lt;dependency>&lt;groupId>dev.fillet&lt;/groupId>&lt;artifactId>fillet&lt;/artifactId>
          &lt;version>${project.version}&lt;/version>&lt;classifier>*&lt;/classifier>&lt;/dependency>"/>
      </chainedmapper>
    </pathconvert>
    <copy file="src/platform/pom.xml" tofile="${project.build.directory}/fillet-platform.pom" overwrite="true">
      <filterset>
        <filter token="VERSION" value="${project.version}"/>
        <filter token="PLATFORM_JARS" value="${platform.jars}"/>
      </filterset>
    </copy>
    <jar destfile="${project.build.directory}/fillet-platform.jar" modificationtime="${project.build.outputTimestamp}">
      <manifest><attribute name="Automatic-Module-Name" value="dev.fillet.platform"/></manifest>
    </jar>
  </target>

  <target name="wheel">
    <delete><fileset dir="${project.build.directory}" includes="*.whl"/></delete>
    <exec executable="${java.home}/bin/java" failonerror="true">
      <arg value=".mvn/Wheel.java"/>
      <arg value="${project.version}"/>
      <arg value="${program}/lib"/>
      <arg value="${project.build.directory}"/>
    </exec>
  </target>
</project>
