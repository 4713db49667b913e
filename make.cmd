@echo off
rem On Windows, ".\make run", ".\make test" and ".\make quick" do what the Makefile does elsewhere.
setlocal
cd /d "%~dp0"
if not defined HOST set "HOST=127.0.0.1"
if not defined PORT set "PORT=8050"
if "%~1"=="run" goto run
if "%~1"=="test" goto test
if "%~1"=="quick" goto quick
echo Say ".\make run", ".\make test" or ".\make quick".
exit /b 2

:run
call :install requirements.txt
if errorlevel 1 exit /b 1
.venv\Scripts\gradeline serve --host %HOST% --port %PORT%
exit /b %errorlevel%

:test
call :install requirements-dev.txt
if errorlevel 1 exit /b 1
set "PYTHONUTF8=1"
.venv\Scripts\python -m pytest --numprocesses 2 --dist loadgroup
exit /b %errorlevel%

:quick
call :install requirements-dev.txt
if errorlevel 1 exit /b 1
set "PYTHONUTF8=1"
.venv\Scripts\python -m pytest --numprocesses 2 -m "not slow"
exit /b %errorlevel%

:install
if exist .venv\Scripts\python.exe goto packages
if defined PYTHON goto environment
set "PYTHON=python"
py -3 --version >nul 2>&1
if not errorlevel 1 set "PYTHON=py -3"

:environment
%PYTHON% -c "import sys; sys.exit(None if sys.version_info >= (3, 11) else 'Gradeline needs Python 3.11 or later.')"
if errorlevel 1 exit /b 1
echo Installing into .venv. This takes a few minutes, once.
%PYTHON% -m venv .venv
if errorlevel 1 exit /b 1

:packages
rem A copy of the requirements shows whether they have changed since they were installed.
type requirements.txt %1 pyproject.toml >.venv\wanted 2>nul
.venv\Scripts\python -c "import filecmp, sys; sys.exit(not filecmp.cmp(*sys.argv[1:], False))" .venv\wanted .venv\%1 2>nul
if not errorlevel 1 exit /b 0
.venv\Scripts\python -m pip install --quiet -r %1 -e .
if errorlevel 1 exit /b 1
copy /y .venv\wanted .venv\%1 >nul
exit /b 0
