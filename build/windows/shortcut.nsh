; Windows shows an app's notifications, and pins its window, by an id that the app and its shortcuts share.

!include Win\COM.nsh
!include Win\Propkey.nsh

; As in electron/main/index.ts.
!define APP_USER_MODEL_ID "Buswright.Buswright"

!macro CreateAppShortcut link program
  CreateShortcut "${link}" "${program}"
  !insertmacro ComHlpr_CreateInProcInstance ${CLSID_ShellLink} ${IID_IShellLink} r0 ""
  ${If} $0 P<> 0
    ${IUnknown::QueryInterface} $0 '("${IID_IPersistFile}",.r1)'
    ${IUnknown::QueryInterface} $0 '("${IID_IPropertyStore}",.r2)'
    ${If} $1 P<> 0
    ${AndIf} $2 P<> 0
      StrCpy $6 "${link}"
      ; 2 is STGM_READWRITE.
      ${IPersistFile::Load} $1 '(r6,2).r7'
      ${If} $7 = 0
        System::Call 'shlwapi::SHStrDupW(w "${APP_USER_MODEL_ID}", *p .r5)'
        System::Call '*${SYSSTRUCT_PROPERTYKEY}(${PKEY_AppUserModel_ID})p.r3'
        System::Call '*${SYSSTRUCT_PROPVARIANT}(${VT_LPWSTR},,p r5)p.r4'
        ${IPropertyStore::SetValue} $2 '($3,$4)'
        ${IPropertyStore::Commit} $2 ""
        ${IPersistFile::Save} $1 '(r6,1)'
        System::Call 'ole32::PropVariantClear(p r4)'
        System::Free $3
        System::Free $4
      ${EndIf}
    ${EndIf}
    !insertmacro ComHlpr_SafeRelease $2
    !insertmacro ComHlpr_SafeRelease $1
    ${IUnknown::Release} $0 ""
  ${EndIf}
!macroend
