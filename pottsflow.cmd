@echo off
rem Starts PottsFlow from a checkout on Windows. It first builds the jar, if that is missing or stale.
rem   POTTSFLOW_MEMORY   the largest heap, such as 8g; by default 85 percent of the machine's memory
rem   JAVA_OPTS          more flags for Java
rem Paths stay between quotes and out of blocks, since they may hold brackets and ampersands.
setlocal DisableDelayedExpansion
set "checkout=%~dp0"
set "jar=%checkout%target\pottsflow.jar"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java"
"%java%" -version >nul 2>&1
if errorlevel 1 goto no_java

if not exist "%jar%" goto build
"%java%" -cp "%jar%" org.pottsflow.cli.JarIsStale "%jar%" "%checkout%pom.xml" "%checkout%src\main" "%checkout%images" >nul 2>&1
if not errorlevel 1 goto run

:build
call mvn -version >nul 2>&1
if errorlevel 1 goto no_maven
echo Building PottsFlow. The first build also downloads its libraries. 1>&2
pushd "%checkout%"
rem The jar is built under another name, so that a failed build leaves no half of one.
call mvn -B -q -Dquick -Dmaven.test.skip "-Dapplication.jar=target\pottsflow-new.jar" package <nul 1>&2
set "failed=%errorlevel%"
popd
if not "%failed%"=="0" goto no_build
move /y "%checkout%target\pottsflow-new.jar" "%jar%" >nul 2>&1
if errorlevel 1 goto in_use

:run
set "heap="
if defined POTTSFLOW_MEMORY set "heap=-Xmx%POTTSFLOW_MEMORY%"
"%java%" "@%checkout%packaging\jvm.options" %heap% %JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%

:no_java
echo pottsflow: Java was not found; install JDK 17 or newer, or set JAVA_HOME 1>&2
exit /b 1

:no_maven
echo pottsflow: building needs Maven; install it, and put its bin folder on the PATH 1>&2
exit /b 1

:no_build
echo pottsflow: the build failed; it needs JDK 17 or newer 1>&2
exit /b 1

:in_use
echo pottsflow: the new jar cannot replace the old one; close the running PottsFlow first 1>&2
exit /b 1
