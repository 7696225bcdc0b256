import type { Wording } from './wording'

export const desktopProblems = {
  requestRefused: {
    en: 'The window sent a request that was refused ({name}): {detail}',
    zh: '窗口发出的请求被拒绝（{name}）：{detail}',
  },
  settingsSetAside: {
    en: 'The settings file could not be read, so the defaults are in use. It was kept as {path}.',
    zh: '设置文件无法读取，已改用默认设置。原文件保留为 {path}。',
  },
  settingsUnreadable: {
    en: 'The settings file {path} could not be read ({detail}). The defaults are in use, and changes will not be remembered.',
    zh: '设置文件 {path} 无法读取（{detail}）。已改用默认设置，所做的更改不会被记住。',
  },
  settingsNotSaved: {
    en: 'The settings hold only until you quit. {cause}',
    zh: '设置仅在退出前有效。{cause}',
  },
  windowReloaded: {
    en: 'The window crashed and was reloaded. The line stayed open; edits that were not applied are gone.',
    zh: '窗口崩溃后已重新加载。总线连接未中断；尚未应用的修改已丢失。',
  },
} satisfies Wording
