@echo off
rem Starts cula-bridge. JAVA_HOME chooses the JVM, and JAVA_OPTS adds to its options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %JAVA_OPTS% -jar "%~dp0..\cula-bridge.jar" %*
exit /b %ERRORLEVEL%
