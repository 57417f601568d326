<?xml version="1.0" encoding="UTF-8"?>
<!--
  Error Prone and javac's lints on all Java code, NullAway on the source; any warning fails.
  -Werror cannot do this: JDK 17 always warns about the incubating Vector API.
-->
<project name="lint" default="lint">
  <macrodef name="check">
    <attribute name="name"/>
    <attribute name="options"/>
    <element name="files" implicit="true"/>
    <sequential>
      <!-- Windows limits the length of a command, so the long arguments go into a file. -->
      <pathconvert property="@{name}.files" pathsep="&quot; &quot;" dirsep="/"><files/></pathconvert>
      <pathconvert property="@{name}.plugins" dirsep="/"><path path="${lint.plugins}"/></pathconvert>
      <pathconvert property="@{name}.libraries" dirsep="/"><path path="${lint.out}:${lint.libraries}"/></pathconvert>
      <echo file="${lint.out}/@{name}.arguments">
        -processorpath "${@{name}.plugins}" -classpath "${@{name}.libraries}" "${@{name}.files}"
      </echo>
      <exec executable="${java.home}/bin/javac" outputproperty="@{name}.log" resultproperty="@{name}.status">
        <arg line="-J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -J-Duser.language=en"/>
        <arg value="-J--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED"/>
        <arg value="-J--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED"/>
        <arg value="-J--add-exports=jdk.compiler/com.sun.tools.javac.main=ALL-UNNAMED"/>
        <arg value="-J--add-exports=jdk.compiler/com.sun.tools.javac.model=ALL-UNNAMED"/>
        <arg value="-J--add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED"/>
        <arg value="-J--add-exports=jdk.compiler/com.sun.tools.javac.processing=ALL-UNNAMED"/>
        <arg value="-J--add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED"/>
        <arg value="-J--add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED"/>
        <arg value="-J--add-opens=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED"/>
        <arg value="-J--add-opens=jdk.compiler/com.sun.tools.javac.comp=ALL-UNNAMED"/>
        <arg line="--release 17 --add-modules jdk.incubator.vector -encoding UTF-8 -proc:none"/>
        <arg line="-Xlint:all,-classfile,-path -XDcompilePolicy=simple --should-stop=ifError=FLOW"/>
        <arg value="-Xplugin:ErrorProne @{options}"/>
        <arg value="-d"/>
        <arg value="${lint.out}"/>
        <arg value="@@${lint.out}/@{name}.arguments"/>
      </exec>
      <fail message="${line.separator}${@{name}.log}">
        <condition>
          <or>
            <isfailure code="${@{name}.status}"/>
            <contains string="${@{name}.log}" substring=": warning: "/>
          </or>
        </condition>
      </fail>
    </sequential>
  </macrodef>

  <macrodef name="check-all">
    <attribute name="source"/>
    <attribute name="rest"/>
    <sequential>
      <delete dir="${lint.out}"/>
      <mkdir dir="${lint.out}"/>
      <check name="source" options="-Xep:NullAway:WARN -XepOpt:NullAway:AnnotatedPackages=dev.fillet">
        <fileset dir="." includes="@{source}"/>
      </check>
      <!-- The build's tools are single files for the source launcher, so they have no package. -->
      <check name="rest" options="-Xep:NullAway:OFF -XepOpt:NullAway:OnlyNullMarked=true -Xep:DefaultPackage:OFF">
        <fileset dir="." includes="@{rest}" excludes="**/module-info.java"/>
      </check>
    </sequential>
  </macrodef>

  <target name="lint">
    <check-all source="src/main/java/**/*.java native/**/*.java"
               rest="src/test/java/**/*.java bench/src/**/*.java .ci/**/*.java .mvn/*.java"/>
  </target>

  <target name="spark">
    <check-all source="src/spark/main/**/*.java" rest="src/spark/test/**/*.java bench/spark/**/*.java"/>
  </target>
</project>
