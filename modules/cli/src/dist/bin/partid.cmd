@echo off
rem Runs partid. docs\installation.md lists the settings that it reads.
setlocal DisableDelayedExpansion
for %%F in ("%~dp0..") do set "PARTID_ROOT=%%~fF"
set "PARTID_PATH=%PARTID_ROOT%\lib\*;%PARTID_ROOT%\plugins\*"
if defined CLASSPATH set "PARTID_PATH=%PARTID_PATH%;%CLASSPATH%"
if "%~1"=="--classpath" goto classpath

set "PARTID_JAVA=java"
if defined JAVA_HOME set "PARTID_JAVA=%JAVA_HOME:"=%\bin\java"
rem No Java before 17 knows this option.
"%PARTID_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if not "%ERRORLEVEL%"=="0" goto nojava

"%PARTID_JAVA%" -Xlog:disable -XX:MaxInlineLevel=4 -XX:InlineSmallCode=500 -XX:FreqInlineSize=70 --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%PARTID_PATH%" org.partid.cli.internal.Main %*
exit /b %ERRORLEVEL%

:classpath
for /f "delims=" %%P in ("%PARTID_PATH%") do echo %%P
exit /b 0

:nojava
echo error: partid needs Java 17 or later. Install it, or correct JAVA_HOME. 1>&2
exit /b 1
