@echo off
rem Runs pitot from this checkout, building it first when a jar is missing or older than its sources.
setlocal DisableDelayedExpansion
set "root=%~dp0"
set "jar=%root%board\target\pitot.jar"
set "bench=%root%board\target\pitot-bench.jar"

set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%java%" goto no_java

rem A batch file cannot compare the times of files, so the jar does. One that is missing or cut off fails too.
"%java%" "@%root%board\src\jvm\options" -cp "%jar%" pitot.board.cli.UpToDate "%root%." >nul 2>nul
if not errorlevel 1 goto run

set "maven="
for %%m in (mvn.cmd mvn.exe) do if not "%%~$PATH:m"=="" set "maven=%%~$PATH:m"
if not defined maven goto no_maven
>&2 echo pitot: building "%jar%"
call :delete_jars
if exist "%jar%" goto in_use

setlocal
pushd "%root%"
call "%maven%" -B -q -Dlauncher package <nul >&2
set "status=%errorlevel%"
popd
endlocal & set "status=%status%"
if not "%status%"=="0" goto build_failed

:run
"%java%" "@%root%board\src\jvm\options" %PITOT_OPTS% -cp "%jar%" pitot.board.cli.Main %*
exit /b %errorlevel%

:delete_jars
if exist "%jar%" del "%jar%" >nul 2>nul
if exist "%bench%" del "%bench%" >nul 2>nul
exit /b

:no_java
>&2 echo pitot: Java is missing; install JDK 17 or later, and put it on the PATH or in JAVA_HOME.
exit /b 1

:no_maven
>&2 echo pitot: the jar must be built and Maven is missing; install it, and put it on the PATH.
exit /b 1

:in_use
>&2 echo pitot: the jar must be built again, but Windows keeps it while it runs; stop every other pitot first.
exit /b 1

:build_failed
call :delete_jars
>&2 echo pitot: the build failed; Maven's messages above say why.
exit /b 1
