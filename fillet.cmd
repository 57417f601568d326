@echo off
rem Runs the command line from this checkout, after building it if it is missing or older than its sources.
setlocal DisableDelayedExpansion
set "fillet_checkout=%~dp0"
pushd "%fillet_checkout%"

rem Each build keeps a copy of its sources, and xcopy lists those that are newer than their copies.
set "fillet_stale="
if not exist target\launcher\built set fillet_stale=yes
call :compare .\pom.xml target\launcher\sources\
for %%s in (.mvn native\src src\main) do call :compare %%s target\launcher\sources\%%s\ /s
if not defined fillet_stale goto start

set "fillet_maven="
for %%m in (mvn.cmd) do set "fillet_maven=%%~$PATH:m"
if defined fillet_maven goto build
echo fillet: building needs Maven and a JDK of version 17 or later, but mvn is not on the PATH>&2
goto failed

:build
echo fillet: building in target\launcher>&2
if exist target\launcher rmdir /s /q target\launcher
xcopy .\pom.xml target\launcher\sources\ /y /q <nul >nul
for %%s in (.mvn native\src src\main) do xcopy %%s target\launcher\sources\%%s\ /s /y /q <nul >nul
call "%fillet_maven%" --batch-mode --quiet -Dquick -Dfillet.target=target/launcher compile antrun:run@program <nul >&2
if errorlevel 1 goto failed
type nul >target\launcher\built

:start
popd
rem Without "call", which would read the arguments a second time.
"%fillet_checkout%target\launcher\program\bin\fillet.cmd" %*
exit /b %ERRORLEVEL%

:failed
echo fillet: the build failed>&2
exit /b 2

:compare
for /f "delims=" %%f in ('xcopy %* /d /l /y') do if exist "%%f" set fillet_stale=yes
exit /b
