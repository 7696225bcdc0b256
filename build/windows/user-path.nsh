; Adds a folder to the user's PATH, or takes it out. NSIS strings end at 1024 characters and would cut a long PATH
; short, so the value stays in a buffer of our own.

!define CURRENT_USER_KEY -2147483647
!define PATH_BUFFER_BYTES 140000
!define PATH_READ_BYTES 131072

; Leaves $0 the key, $1 a buffer that holds ";PATH;", $2 the address of PATH in it, $3 where ";folder;" is in it or 0,
; and $4 zero if all went well.
!macro OpenUserPath folder
  System::Alloc ${PATH_BUFFER_BYTES}
  Pop $1
  IntPtrOp $2 $1 + 2
  System::Call 'kernel32::lstrcpyW(p r1, w ";")'
  System::Call 'advapi32::RegCreateKeyExW(p ${CURRENT_USER_KEY}, w "Environment", i 0, p 0, i 0, i 0x2001F, p 0, *p .r0, p 0) i .r4'
  ${If} $4 = 0
    System::Call 'advapi32::RegQueryValueExW(p r0, w "Path", p 0, p 0, p r2, *i ${PATH_READ_BYTES}) i .r4'
    ; ERROR_FILE_NOT_FOUND: the user has no PATH yet.
    ${IfThen} $4 = 2 ${|} StrCpy $4 0 ${|}
  ${EndIf}
  System::Call 'kernel32::lstrcatW(p r1, w ";")'
  StrCpy $5 ";${folder};"
  System::Call 'shlwapi::StrStrIW(p r1, w r5) p .r3'
!macroend

; Stores what is between the buffer's first and last semicolon.
!macro StoreUserPath
  System::Call 'kernel32::lstrlenW(p r2) i .r5'
  ${If} $5 <= 1
    System::Call 'advapi32::RegDeleteValueW(p r0, w "Path")'
  ${Else}
    IntOp $5 $5 * 2
    IntPtrOp $6 $1 + $5
    System::Call '*$6(&i2 0)'
    ; 2 is REG_EXPAND_SZ.
    System::Call 'advapi32::RegSetValueExW(p r0, w "Path", i 0, i 2, p r2, i r5)'
  ${EndIf}
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro CloseUserPath
  System::Call 'advapi32::RegCloseKey(p r0)'
  System::Free $1
!macroend

!macro AddToUserPath folder
  !insertmacro OpenUserPath "${folder}"
  ${If} $4 = 0
  ${AndIf} $3 P= 0
    System::Call 'kernel32::lstrlenW(p r2) i .r5'
    ${If} $5 = 1
      System::Call '*$2(&i2 0)'
    ${EndIf}
    StrCpy $5 "${folder};"
    System::Call 'kernel32::lstrcatW(p r1, w r5)'
    !insertmacro StoreUserPath
  ${EndIf}
  !insertmacro CloseUserPath
!macroend

!macro RemoveFromUserPath folder
  !insertmacro OpenUserPath "${folder}"
  ${If} $4 = 0
  ${AndIf} $3 P<> 0
    StrLen $5 ";${folder}"
    IntOp $5 $5 * 2
    IntPtrOp $5 $3 + $5
    System::Call 'kernel32::lstrlenW(p r5) i .r6'
    IntOp $6 $6 + 1
    IntOp $6 $6 * 2
    System::Call 'kernel32::RtlMoveMemory(p r3, p r5, i r6)'
    !insertmacro StoreUserPath
  ${EndIf}
  !insertmacro CloseUserPath
!macroend
