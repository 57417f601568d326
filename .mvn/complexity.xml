<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- A method counts 1, and 1 more for each if, loop, case, catch, ?:, && and ||, also within its lambdas. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="TreeWalker">
    <module name="CyclomaticComplexity"><property name="max" value="15"/></module>
  </module>
</module>
