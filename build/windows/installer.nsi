; A per-user installer that needs no administrator and no plug-in beyond those that come with NSIS.
; scripts/packaging/windows.ts defines TARGET, VERSION, FILE_VERSION, APP_DIR, SIZE_KB, REMOVALS, COMPRESSOR and OUT_FILE.

Target ${TARGET}
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID ${COMPRESSOR}

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh
!include shortcut.nsh
!include user-path.nsh

!define PROGRAM "$INSTDIR\Buswright.exe"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Buswright"

Name "Buswright"
BrandingText "Buswright ${VERSION}"
OutFile "${OUT_FILE}"
InstallDir "$LOCALAPPDATA\Programs\Buswright"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"
AllowSkipFiles off

!define MUI_ICON "..\icons\icon.ico"
!define MUI_UNICON "..\icons\icon.ico"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(DataIsKept)"

!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; Windows' language decides; the first is the fallback.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE SimpChinese

LangString DataIsKept ${LANG_ENGLISH} "Buswright will be removed. Your settings, device maps, sites and backups are kept."
LangString DataIsKept ${LANG_SIMPCHINESE} "将卸载 Buswright。您的设置、设备描述、站点和备份都会保留。"
LangString StillRunning ${LANG_ENGLISH} "Buswright is running. Close it, then choose Retry."
LangString StillRunning ${LANG_SIMPCHINESE} "Buswright 正在运行。请先关闭它，再单击“重试”。"
LangString WindowsTooOld ${LANG_ENGLISH} "Buswright needs 64-bit Windows 10 or later."
LangString WindowsTooOld ${LANG_SIMPCHINESE} "Buswright 需要 64 位的 Windows 10 或更高版本。"

VIProductVersion "${FILE_VERSION}"
VIAddVersionKey /LANG=0 ProductName "Buswright"
VIAddVersionKey /LANG=0 FileDescription "Buswright installer"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "Buswright maintainers"

; A running program cannot be opened for writing. It is never killed: it may be in the middle of a write to a device.
!macro WaitUntilClosed program
  ${DoWhile} ${FileExists} "${program}"
    ClearErrors
    FileOpen $0 "${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillRunning)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

Section
  ; Here and not in .onInit, where the language is not yet settled.
  ${IfNot} ${AtLeastWin10}
  ${OrIfNot} ${RunningX64}
    MessageBox MB_OK|MB_ICONSTOP "$(WindowsTooOld)" /SD IDOK
    SetErrorLevel 2
    Quit
  ${EndIf}
  !insertmacro WaitUntilClosed "${PROGRAM}"

  ; The installed version knows best which files are its own.
  ReadRegStr $1 HKCU "${UNINSTALL_KEY}" "InstallLocation"
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\Uninstall.exe"
    !insertmacro WaitUntilClosed "$1\Buswright.exe"
    ExecWait '"$1\Uninstall.exe" /S _?=$1'
    Delete "$1\Uninstall.exe"
    RMDir "$1"
  ${EndIf}

  SetOutPath "$INSTDIR"
  File /r "${APP_DIR}\*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  !insertmacro CreateAppShortcut "$SMPROGRAMS\Buswright.lnk" "${PROGRAM}"
  !insertmacro CreateAppShortcut "$DESKTOP\Buswright.lnk" "${PROGRAM}"
  !insertmacro AddToUserPath "$INSTDIR\bin"

  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "Buswright"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "${PROGRAM}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "Publisher" "Buswright maintainers"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\Uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "EstimatedSize" ${SIZE_KB}
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed "${PROGRAM}"
  ; File by file, never the whole folder: the user may have saved something in it.
  !include "${REMOVALS}"
  Delete "$INSTDIR\Uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Buswright.lnk"
  Delete "$DESKTOP\Buswright.lnk"
  !insertmacro RemoveFromUserPath "$INSTDIR\bin"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd
