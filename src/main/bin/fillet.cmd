@echo off
rem Starts the command line on the Java of JAVA_HOME, or else of the PATH. JAVA_OPTS overrides the flags in lib.
setlocal DisableDelayedExpansion
set "fillet_lib=%~dp0..\lib"
set "fillet_java="
for %%j in (java.exe) do set "fillet_java=%%~$PATH:j"
if not defined JAVA_HOME goto check
set "fillet_java=%JAVA_HOME:"=%\bin\java.exe"

:check
if exist "%fillet_java%" goto start
echo fillet: Java 17 or later is needed, but there is none in JAVA_HOME or, without that, on the PATH>&2
exit /b 2

:start
set fillet_given=. %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% .
set "fillet_given=%fillet_given:"=%"
set fillet_collector="@%fillet_lib%\collector.options"
if not "%fillet_given:+Use=%" == "%fillet_given%" if not "%fillet_given:GC =%" == "%fillet_given%" set "fillet_collector="
"%fillet_java%" "@%fillet_lib%\jvm.options" %fillet_collector% %JAVA_OPTS% -jar "%fillet_lib%\fillet.jar" %*
exit /b %ERRORLEVEL%
